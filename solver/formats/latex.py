"""A user's text as LaTeX that compiles everywhere, and means nothing but itself."""

import re
import string

from solver.core import subscripts

CHARACTER_MACRO = r"\providecommand\wimpchar[2]{\ifdefined\Umathcode#1\else\texttt{\tiny U+#2}\fi}"

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_ESCAPES = {
    **{c: f"\\{c}" for c in "&%#_{}"},
    **{c: f"{{{c}}}" for c in "-,[]=:`"},  # no ligatures, and no meaning among TikZ's options
    **{chr(0x3B1 + i): "o" if name == "o" else f"$\\{name}$" for i, name in enumerate(_GREEK.split())},
    **{
        "\\": r"$\backslash$",
        "$": r"\char36{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "…": r"\dots{}",
    },
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}", "'": "{'}"},
}
_BEYOND_PDFLATEX = re.compile(r"[^\x00-\x7f¡¿À-ÏÑ-Ýß-ïñ-ýÿĀ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİıĹ-ľŁ-ňŌ-ťŨ-űŴ-ž–—]")
_AS_IN_FORMULAS = frozenset(string.ascii_letters + string.digits + " +-/().=")
_IN_FORMULAS = {"−": "-", "*": r"\cdot ", "·": r"\cdot ", "×": r"\times ", ",": "{,}", "%": r"\%"}
_IN_PROSE = _ESCAPES | {c: c for c in ",=:"} | {"“": "{``}", "”": "{''}", "_": r"\texttt{\char95}"}


def escaped(text: str, escapes: dict[str, str] = _ESCAPES) -> str:
    """What pdflatex has no glyph for goes through `CHARACTER_MACRO`."""
    plain = "".join(escapes.get(c, c) for c in " ".join(text.split()) if c.isprintable())
    return _BEYOND_PDFLATEX.sub(lambda c: rf"\wimpchar{{{c[0]}}}{{{ord(c[0]):04X}}}", plain)


def shown_name(name: str) -> str:
    """A vertex's name in a picture: with a subscript it is set as mathematics, where its stem allows."""
    stem, subscript = subscripts.split(name)
    text = escaped(stem)
    if not subscript:
        return text
    if len(stem) == 1 and (stem.isascii() or stem in _ESCAPES):
        return f"${text.strip('$')}_{{{subscript}}}$"
    return f"{text}$_{{{subscript}}}$"


def shown_formula(text: str) -> str:
    """A weight such as `1 - t`, as mathematics. Whatever is no part of one stays text."""
    signs = (
        c if c in _AS_IN_FORMULAS else _IN_FORMULAS.get(c) or rf"\mbox{{{escaped(c)}}}" for c in " ".join(text.split())
    )
    return f"${''.join(signs)}$"


def prose(text: str) -> str:
    """For a paragraph, where punctuation needs no braces."""
    return escaped(text, _IN_PROSE).replace(",,", ",{},")


_CHARACTERS = {code: c for c, code in _ESCAPES.items() if code != "o"}
_CODE = re.compile("|".join([*map(re.escape, _CHARACTERS), r"\\wimpchar\{(.)\}\{\w+\}"]))


def unescaped(source: str) -> str | None:
    """The text that `escaped` was given, or None if it did not write this."""
    text = _CODE.sub(lambda code: code[1] or _CHARACTERS[code[0]], source)
    return text if escaped(text) == source else None
