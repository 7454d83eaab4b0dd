"""The baseline for the canvas: the same picture, made of stock Qt items in a QGraphicsView."""

from PySide6.QtGui import QPainter, QPainterPath, QPolygonF
from PySide6.QtWidgets import QGraphicsScene, QGraphicsView

from wimp_gui.picture.geometry import RADIUS, Box
from wimp_gui.picture.painting.brushes import NO_PEN, brush, font, pen, point, rect
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.theme import LIGHT, fill_of
from wimp_gui.widgets.canvas.canvas import Canvas


class StockScene(QGraphicsView):
    def __init__(self, canvas: Canvas, figure: Figure) -> None:
        super().__init__()
        self._figure, self._scene = figure, QGraphicsScene(self)
        self.setScene(self._scene)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        scene, self._lines, self._vertices = self._scene, {}, {}
        for pair, line in figure.shapes.lines.items():
            path = scene.addPath(QPainterPath(), pen(LIGHT.arc, line.width))
            head = scene.addPolygon(QPolygonF(list(map(point, line.head))), NO_PEN, brush(LIGHT.arc))
            plate, text = (
                scene.addRect(rect(line.label), NO_PEN, brush(LIGHT.paper)),
                scene.addSimpleText(line.text, font(12)),
            )
            self._lines[pair] = path, head, plate, text
            self._place_line(pair, 0)
        for key, vertex in figure.sketch.vertices.items():
            disc = scene.addEllipse(
                rect(Box.around(0, 2 * RADIUS, 2 * RADIUS)), pen(LIGHT.border, 4), brush(fill_of(1))
            )
            badge = scene.addEllipse(rect(Box.around(18 - 18j, 16, 16)), NO_PEN, brush(LIGHT.ink))
            badge.setParentItem(disc)
            for words, at in (vertex.name, -10 - 16j), ("0.5", -8 + 2j), (str(vertex.color), 15 - 25j):
                text = scene.addSimpleText(words, font(12))
                text.setParentItem(disc)
                text.setPos(point(at))
            disc.setPos(point(vertex.at))
            self._vertices[key] = disc
        self.resize(canvas.size())
        self.scale(canvas.zoom, canvas.zoom)
        self.centerOn(point(canvas.center))

    def drag(self, key: int, shift: complex) -> None:
        self._vertices[key].setPos(point(self._figure.sketch.at(key) + shift))
        for pair in self._figure.sketch.incident[key] & self._lines.keys():
            self._place_line(pair, shift, key)

    def _place_line(self, pair: tuple[int, int], shift: complex, moved: int = -1) -> None:
        line, (item, head, plate, text) = self._figure.shapes.lines[pair], self._lines[pair]
        path = QPainterPath(point(line.curve.start + shift * (pair[0] == moved)))
        path.quadTo(point(line.curve.pieces[0].control + shift / 2), point(line.curve.end + shift * (pair[1] == moved)))
        item.setPath(path)
        head.setPos(point(shift * (pair[1] == moved)))
        plate.setPos(point(shift / 2))
        text.setPos(point(complex(line.label.left + 3, line.label.top) + shift / 2))
