"""The square of two parameters, with the regions on which χw is constant. It brings in pyqtgraph."""

from fractions import Fraction

import pyqtgraph
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPolygonF
from PySide6.QtWidgets import QGraphicsPolygonItem

from solver.questions.phases import Point
from solver.questions.regions import Region, Regions
from wimp_gui.model.parameters import Parameters
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.brushes import font
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.bars.phase_slider import SNAP, STEPS, shade

_SIZE = 156, 140  # pixels: square inside its axes, and low enough for a proof beside it on a screen of 720
_LEAST_LABELED = 0.02  # of the square: a smaller face has no room for a digit


class RegionPlot(pyqtgraph.PlotWidget):  # type: ignore[misc]
    def __init__(self, workspace: Workspace, parameters: Parameters) -> None:
        super().__init__(enableMenu=False)
        self._workspace, self._parameters = workspace, parameters
        self._drawn: tuple[Regions | None, Theme, list[str]] | None = None
        self.marker = pyqtgraph.ScatterPlotItem(size=9)
        self.marker.setZValue(1)
        self.setAccessibleName("Regions of the two parameters")
        self.setToolTip("χw for both parameters. It is larger on thick lines and points. Click to go there.")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the sliders reach every point by keys
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setFixedSize(*_SIZE)
        self.hideButtons()
        self.setMouseEnabled(False, False)
        self.setRange(xRange=(0, 1), yRange=(0, 1), padding=0.06)
        self.setAntialiasing(True)
        self.getAxis("left").setWidth(20)
        self.getAxis("bottom").setHeight(18)

    def refresh(self) -> None:
        parameters, theme = self._parameters, self._workspace.stage.theme
        if self._drawn != (now := (parameters.regions, theme, parameters.names)):
            self._drawn = now
            self._draw(parameters.regions or Regions([], []), theme)
        x, y = (float(parameters.value(name)) for name in parameters.names)
        self.marker.setData([x], [y], brush=theme.accent, pen=theme.paper)

    def pixel_of(self, point: Point) -> QPointF:
        return QPointF(self.mapFromScene(self.getViewBox().mapViewToScene(_spot(point))))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._workspace.settle():
            self._parameters.set(dict(zip(self._parameters.names, self._point_at(event.position()))))

    def _point_at(self, pixel: QPointF) -> Point:
        """It snaps to the ends of seams, and then to the seams, which have no width."""

        def distance(point: Point) -> float:
            return (self.pixel_of(point) - pixel).manhattanLength()

        seams = [seam.corners for seam in regions.seams] if (regions := self._parameters.regions) else []
        shares = [Fraction(i, STEPS) for i in range(STEPS + 1)]
        along = (tuple(a + (b - a) * share for a, b in zip(*seam)) for seam in seams for share in shares)
        for points in (end for seam in seams for end in seam), along:
            if near := [point for point in points if distance(point) <= SNAP / 2]:
                return min(near, key=distance)
        at = self.getViewBox().mapSceneToView(self.mapToScene(pixel.toPoint()))
        return tuple(Fraction(min(max(round(part * STEPS), 0), STEPS), STEPS) for part in (at.x(), at.y()))

    def _draw(self, regions: Regions, theme: Theme) -> None:
        self.clear()
        self.setBackground(theme.window)
        for side, name in zip(("bottom", "left"), self._parameters.names):
            axis = self.getAxis(side)
            axis.setTicks([[(0, "0"), (0.5, name), (1, "1")]])
            axis.setStyle(tickLength=0, tickFont=font(12), hideOverlappingLabels=False)
            axis.setPen(theme.window)
            axis.setTextPen(theme.ink)
        for face in regions.faces:
            item = QGraphicsPolygonItem(QPolygonF(list(map(_spot, face.corners))))
            item.setBrush(shade(theme, face.chi))
            item.setPen(pyqtgraph.mkPen(shade(theme, face.chi)))
            self.addItem(item)
        for seam in regions.seams:
            xs, ys = ([float(part) for part in parts] for parts in zip(*seam.corners))
            if seam.corners[0] == seam.corners[1]:
                self.addItem(pyqtgraph.ScatterPlotItem(xs, ys, size=7, pen=theme.ink, brush=shade(theme, seam.chi)))
            else:
                for color, width in (theme.ink, 4), (shade(theme, seam.chi), 2):
                    self.addItem(
                        pyqtgraph.PlotCurveItem(xs, ys, pen=pyqtgraph.mkPen(color, width=width), antialias=True)
                    )
        for chi, face in {face.chi: face for face in sorted(regions.faces, key=_area)}.items():
            if _area(face) >= _LEAST_LABELED:
                text = pyqtgraph.TextItem(str(chi), theme.ink, anchor=(0.5, 0.5))
                text.setPos(sum(map(_spot, face.corners), QPointF()) / len(face.corners))
                self.addItem(text)
        self.addItem(self.marker)


def _spot(point: Point) -> QPointF:
    return QPointF(float(point[0]), float(point[1]))


def _area(face: Region) -> float:
    corners = face.corners
    return float(sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(corners, [*corners[1:], corners[0]]))) / 2
