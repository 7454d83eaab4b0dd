"""Machine code made callable. This takes llvmlite alone, which loads ten times as fast as Numba with its own cache."""

import ctypes
from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm

from solver.portfolio.compiled.names import KERNELS

_SIGNATURE = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p, ctypes.c_int64)
_engines: list[Any] = []  # they own the code


def target_machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(opt=3, codemodel="jitdefault", jit=True)


def linked(code: bytes) -> dict[str, Callable[[int, int], int]]:
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _engines.append(engine)
    return {name: _SIGNATURE(engine.get_function_address(f"wimp_{name}")) for name in KERNELS}
