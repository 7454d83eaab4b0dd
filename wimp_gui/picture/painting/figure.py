"""All that a picture of the graph is made from."""

from dataclasses import dataclass, field

from solver.core.weights import format_weight
from solver.drawings.drawing import Drawing
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.document.places import uncovered
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.picture.painting.marks import Marks
from wimp_gui.picture.routing.legible import remembered_shapes
from wimp_gui.picture.routing.shapes import Shapes


@dataclass(frozen=True)
class Figure:
    sketch: Sketch
    loads: Loads
    shapes: Shapes
    marks: Marks = field(default_factory=Marks)

    @classmethod
    def of(cls, drawing: Drawing) -> "Figure":
        sketch = uncovered(drawing)
        return cls(sketch, Loads(sketch), Shapes(sketch))

    @classmethod
    def of_task(cls, drawing: Drawing) -> "Figure":
        """The same as `of`, but without routing again a task that has just been laid out or printed."""
        sketch = uncovered(drawing)
        return cls(sketch, Loads(sketch), remembered_shapes(sketch))

    def colored_at(self) -> list[str]:
        """Such as 't = 1/3': the values at which the coloring is judged. Without colors, the figure is for any."""
        values = self.sketch.about.parameters or {}
        colored = any(self.loads.color.values())
        return [f"{name} = {format_weight(values[name])}" for name in sorted(values) if colored]

    def detached(self) -> "Figure":
        """A copy that later edits leave alone, for a worker to paint."""
        sketch = self.sketch.copy()
        return Figure(sketch, self.loads.copy(sketch), self.shapes.copy(sketch), self.marks)
