"""The legend below a figure for a paper."""

from collections.abc import Sequence
from typing import NamedTuple

from wimp_gui.picture.export.paper.parts import TEXT, Artwork, Disc, Kind, Pen, Stroke, Text
from wimp_gui.picture.geometry import Box, Curve, text_width

SWATCH = 10.0  # a radius that shows three stripes
_SAMPLE = 40.0  # a line that shows its dashes at least twice
_ROW, _GAP, _BETWEEN = 1.6 * TEXT, 0.3 * TEXT, 0.9 * TEXT  # high; after a sample; between entries


class Entry(NamedTuple):
    sample: Disc | Pen | None  # a heading has none
    text: str
    kind: Kind = Kind.PLAIN


def _sample_width(sample: Disc | Pen | None) -> float:
    if sample is None:
        return 0
    return _SAMPLE if isinstance(sample, Pen) else 2 * SWATCH


def _width(entries: Sequence[Entry]) -> float:
    return (
        sum(_sample_width(sample) + _GAP + text_width(text, TEXT) + _BETWEEN for sample, text, _ in entries) - _BETWEEN
    )


def add_legend(artwork: Artwork, groups: Sequence[Sequence[Entry]], above: Box, width: float) -> None:
    """Each group starts a row. Rows are centered, and broken to fit the width."""
    rows: list[list[Entry]] = []
    for group in groups:
        for i, entry in enumerate(group):
            if not i or _width([*rows[-1], entry]) > width:
                rows.append([])
            rows[-1].append(entry)
    for number, row in enumerate(rows, 1):
        at = complex(above.center.real - _width(row) / 2, above.bottom + number * _ROW)
        for sample, text, kind in row:
            if isinstance(sample, Pen):
                artwork.strokes.append(Stroke([Curve.bent(at, at + _SAMPLE, 0)], sample))
            elif sample:
                artwork.discs.append(sample._replace(at=at + SWATCH))
            at, wide = at + _sample_width(sample) + _GAP, text_width(text, TEXT)
            artwork.texts.append(
                Text(Box.around(at + wide / 2, wide, TEXT), text, kind=kind, flush_left=sample is not None)
            )
            at += wide + _BETWEEN
