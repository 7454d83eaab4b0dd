"""A symbol that is missing is an error before any code runs."""

import llvmlite.binding as llvm
import pytest

from solver.portfolio.compiled import cache, link
from solver.portfolio.compiled.library import Library
from solver.portfolio.compiled.names import KERNELS
from solver.portfolio.compiled.symbols import undefined_symbols


def object_file(kernels=KERNELS, calling="labs", machine=None):
    text = f"@variable = common global i64 0\ndeclare i64 @{calling}(i64)\n"
    for name in kernels:
        text += f"define i64 @wimp_{name}(i64 %block, i64 %n) {{ %r = call i64 @{calling}(i64 %n) ret i64 %r }}\n"
    return (machine or link.target_machine()).emit_object(llvm.parse_assembly(text))


def test_code_may_call_the_c_library():
    assert link.linked(object_file())[KERNELS[0]](0, -7) == 7


def test_a_missing_kernel_is_an_error():
    with pytest.raises(link.MissingSymbol, match=f"lacks {KERNELS[0]}$"):
        link.linked(object_file(KERNELS[1:]))


def test_a_missing_function_is_an_error_that_leaves_the_plain_kernels(monkeypatch):
    monkeypatch.setattr(cache, "stored", lambda: object_file(calling="no_such_function"))
    (library := Library()).fetch()
    assert not library.kernels and "needs no_such_function" in library.why_unavailable


@pytest.mark.parametrize("triple", ["x86_64-linux-gnu", "x86_64-pc-windows-msvc-elf", "x86_64-apple-darwin"])
def test_the_object_files_of_each_system_are_read(triple):
    link.target_machine()
    native = triple.replace("x86_64", llvm.get_process_triple().partition("-")[0])
    machine = llvm.Target.from_triple(native).create_target_machine(codemodel="jitdefault", jit=True)
    code = object_file(calling="_needed", machine=machine)
    assert undefined_symbols(code) == {"_needed"}
    for damaged in code[:70], code[1:]:
        with pytest.raises(ValueError, match="object file"):
            undefined_symbols(damaged)
