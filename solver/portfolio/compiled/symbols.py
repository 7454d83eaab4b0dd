"""The symbols that an object file needs from outside. LLVM links a missing one to address 0, or ends the process.

Its JIT makes 64-bit Mach-O on macOS, and 64-bit ELF elsewhere, on Windows too.
"""

import struct
from collections.abc import Iterator

_ELF, _MACH_O = b"\x7fELF\x02\x01", b"\xcf\xfa\xed\xfe"  # both little-endian
_ELF_SYMBOL_TABLE, _MACH_O_SYMBOL_TABLE = 2, 2  # SHT_SYMTAB and LC_SYMTAB
_MACH_O_HEADER_SIZE = 32
_MACH_O_UNDEFINED = 0x01  # N_UNDF | N_EXT
_MADE_BY_THE_LINKER = {"_GLOBAL_OFFSET_TABLE_"}


def undefined_symbols(code: bytes) -> set[str]:
    """Their names as C has them. Raises ValueError if the code is no such object file."""
    try:
        if code.startswith(_ELF):
            return set(_undefined_in_elf(code)) - _MADE_BY_THE_LINKER
        if code.startswith(_MACH_O):
            return set(_undefined_in_mach_o(code))
    except (struct.error, IndexError):
        raise ValueError("the object file is cut short") from None
    raise ValueError("the object file is of an unknown format")


def _undefined_in_elf(code: bytes) -> Iterator[str]:
    first, header_size, count = struct.unpack_from("<40xQ10xHH", code)
    # Of each section: its type, its offset, its size, and the section that holds its names.
    sections = [struct.unpack_from("<4xI16xQQI", code, first + i * header_size) for i in range(count)]
    for kind, offset, size, names in sections:
        if kind == _ELF_SYMBOL_TABLE:
            for name, section in struct.iter_unpack("<I2xH16x", code[offset : offset + size]):
                if name and not section:
                    yield _text_at(code, sections[names][1] + name)


def _undefined_in_mach_o(code: bytes) -> Iterator[str]:
    (commands,) = struct.unpack_from("<16xI", code)
    command = _MACH_O_HEADER_SIZE
    for _ in range(commands):
        kind, size = struct.unpack_from("<II", code, command)
        if kind == _MACH_O_SYMBOL_TABLE:
            offset, count, names = struct.unpack_from("<8xIII", code, command)
            for i in range(count):
                name, flags, value = struct.unpack_from("<IB3xQ", code, offset + 16 * i)
                if flags == _MACH_O_UNDEFINED and not value:  # with a value it is a variable that the linker makes
                    yield _text_at(code, names + name).removeprefix("_")
        command += size


def _text_at(code: bytes, start: int) -> str:
    return code[start : code.index(0, start)].decode(errors="replace")
