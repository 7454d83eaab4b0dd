"""Machine code made callable. This takes llvmlite alone, which loads ten times as fast as Numba with its own cache."""

from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm

from solver.portfolio.compiled.names import KERNELS
from solver.portfolio.compiled.shipped import SIGNATURE
from solver.portfolio.compiled.symbols import undefined_symbols

_engines: list[Any] = []  # they own the code


class MissingSymbol(RuntimeError):
    """The code lacks a kernel, or needs a function that this process does not have."""


def target_machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(opt=3, codemodel="jitdefault", jit=True)


def linked(code: bytes) -> dict[str, Callable[[int, int], int]]:
    """Each kernel of an object file, by name. Raises MissingSymbol, or ValueError if the code is no object file."""
    # The engine comes first: making it is what lets LLVM see this process's own symbols.
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
    if missing := [name for name in undefined_symbols(code) if not llvm.address_of_symbol(name)]:
        raise MissingSymbol(f"it needs {', '.join(sorted(missing))}")
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    addresses = {name: engine.get_function_address(f"wimp_{name}") for name in KERNELS}
    if missing := [name for name, address in addresses.items() if not address]:
        raise MissingSymbol(f"it lacks {', '.join(missing)}")
    _engines.append(engine)
    return {name: SIGNATURE(address) for name, address in addresses.items()}
