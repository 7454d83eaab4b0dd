"""Run as a module, this compiles the kernels with Numba, tries them, and puts them in the cache."""

import argparse
import inspect
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from importlib import import_module
from itertools import count
from pathlib import Path
from typing import Any, get_type_hints

import psutil

from solver.core.children import start_python
from solver.portfolio.compiled import cache
from solver.portfolio.compiled.kernel import Floats, Ints
from solver.portfolio.compiled.names import KERNELS, PACKAGE


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--with", dest="owner", type=int, metavar="PID", help="end when that process ends")
    parser.add_argument("--into", metavar="FOLDER", help="store the code there, as NUMBA_CACHE_DIR would")
    arguments = parser.parse_args()
    if arguments.into:
        os.environ["NUMBA_CACHE_DIR"] = arguments.into
    try:
        file = cache.writable_file()
    except OSError as error:
        sys.exit(f"The cache cannot be written ({error}); set NUMBA_CACHE_DIR to a folder of your own.")
    ended = threading.Event()
    marking = threading.Thread(target=_keep_marking, args=(file, arguments.owner, ended))
    marking.start()
    try:
        code = compiled()
        # Code that this system will not run ends a process without an exception, so a process of its own tries it.
        trial = start_python("solver.portfolio.prices.self_test", stdin=subprocess.PIPE, stderr=None)
        trial.communicate(code)
        if trial.returncode:
            sys.exit(f"The compiled kernels failed their trial, with status {trial.returncode}.")
        cache.store(file, code)
    finally:
        ended.set()
        marking.join()
        cache.build_marker(file).unlink(missing_ok=True)
    print(file)


def _keep_marking(file: Path, owner: int | None, ended: threading.Event) -> None:
    """Show other processes that the build is running, and end it if the process `owner` has ended."""
    while not ended.wait(cache.SECONDS_BETWEEN_TOUCHES):
        if owner and not psutil.pid_exists(owner):
            cache.build_marker(file).unlink(missing_ok=True)
            os._exit(0)
        cache.build_marker(file).touch()


def compiled(triple: str | None = None) -> bytes:
    """One object file, with a C function `wimp_NAME(block, budget)` for each kernel.

    It is for this process to load; or, with the `triple` of some system, to be linked into a library there.
    """
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="", NUMBA_BOUNDSCHECK="0")
    import llvmlite.binding as llvm
    import numba

    from solver.portfolio.compiled.link import target_machine

    modules = [import_module(f"{PACKAGE}.{name}") for name in KERNELS]
    # Inlined, and with no check that could raise, the code calls nothing in Numba or Python.
    options = {"error_model": "numpy", "_nrt": False, "forceinline": True}
    for function in {f for module in modules for f in vars(module).values() if inspect.isfunction(f)}:
        numba.extending.register_jitable(**options)(function)
    whole = None
    for name, module in zip(KERNELS, modules):
        signature = numba.int64(numba.types.CPointer(numba.int64), numba.int64)
        entry = numba.cfunc(signature, error_model="numpy")(_entry(getattr(module, name)))
        part = llvm.parse_assembly(entry.inspect_llvm())
        for function in part.functions:
            if function.name == entry.native_name:
                function.name = f"wimp_{name}"
        if whole is None:
            whole = part
        else:
            whole.link_in(part)
    code: bytes = _for_a_library(whole, triple) if triple else target_machine().emit_object(whole)
    return code


def _for_a_library(module: Any, triple: str) -> Any:
    import llvmlite.binding as llvm

    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    machine = llvm.Target.from_triple(triple).create_target_machine(opt=3, reloc="pic", codemodel="default")
    module.triple, module.data_layout = triple, str(machine.target_data)
    for function in module.functions:
        if function.name.startswith("wimp_"):
            function.storage_class = "dllexport"
        elif not function.is_declaration:
            function.linkage = "internal"
    return machine.emit_object(module)


def _entry(kernel: Any) -> Any:
    """A function that makes the kernel's state from a block of numbers and addresses, and calls the kernel."""
    import numba

    scope = {"kernel": kernel, "ints": _pointer_to(numba.int64), "floats": _pointer_to(numba.float64)}

    def source(kind: Any, places: Iterator[int]) -> str:
        if kind in (int, Ints, Floats):
            return {int: "{}", Ints: "ints({})", Floats: "floats({})"}[kind].format(f"block[{next(places)}]")
        scope[kind.__name__] = kind
        return f"{kind.__name__}({', '.join(source(field, places) for field in get_type_hints(kind).values())})"

    state = next(iter(get_type_hints(kernel).values()))
    return eval(f"lambda block, budget: kernel({source(state, count())}, budget)", scope)


def _pointer_to(item: Any) -> Any:
    import numba

    pointer = numba.types.CPointer(item)

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(pointer))

    def cast(_typing: Any, address: Any) -> Any:
        return pointer(address), generate

    return numba.extending.intrinsic(cast)


if __name__ == "__main__":
    main()
