"""How a figure for a paper shows the vertices' colors and overloads."""

from collections.abc import Mapping, Set

from wimp_gui.picture.export.paper import parts
from wimp_gui.picture.export.paper.legend import SWATCH, Entry
from wimp_gui.picture.export.paper.parts import WHITE, Artwork, Disc, fill_for
from wimp_gui.picture.painting.theme import ink_on

_MOST_NUMBERLESS = 12  # colors in the palette; beyond it the hues are too alike for a legend


class Shading:
    def __init__(self, color: Mapping[int, int], overloaded: Set[int], gray: bool) -> None:
        self._color, self._overloaded, self._gray = color, overloaded, gray
        self.used = sorted(set(color.values()) - {0})
        self._numbered = max(self.used, default=0) > (parts.MOST_GRAYS if gray else _MOST_NUMBERLESS)

    def disc(self, key: int, at: complex, radius: float) -> Disc:
        rim = parts.OVERLOADED if key in self._overloaded else parts.PLAIN
        return Disc(at, radius, fill_for(self._color.get(key, 0), self._gray), rim)

    def number(self, key: int) -> str:
        """Where the fills run out, each colored vertex bears this."""
        return f"({self._color[key]})" if self._numbered and self._color.get(key) else ""

    def legend(self) -> list[Entry]:
        entries = []
        if self.used and not self._numbered:
            entries.append(Entry(None, "color"))
            entries += [Entry(Disc(0, SWATCH, fill_for(color, self._gray)), str(color)) for color in self.used]
        if self._overloaded:
            entries.append(Entry(Disc(0, SWATCH - 1, fill_for(0, True), parts.OVERLOADED), "overloaded"))
        return entries


def set_off_rims(artwork: Artwork) -> None:
    """A white ring within an overloaded vertex's rim, which would otherwise merge with a dark fill."""
    for i, disc in enumerate(list(artwork.discs)):
        if disc.pen == parts.OVERLOADED and ink_on(disc.fill.tint) == WHITE:
            artwork.discs[i] = disc._replace(fill=fill_for(0, True))
            artwork.discs.append(Disc(disc.at, disc.radius - disc.pen.width, disc.fill))
