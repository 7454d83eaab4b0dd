"""Random graphs, written in each syntax as other programs might, come back. Damaged, they fail only with our error."""

import random
import re
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

import networkx as nx
import pytest

from solver.core.errors import InputError
from solver.formats import read_data
from solver.formats.options import ReadOptions


class Sample(NamedTuple):
    order: int
    lines: dict[tuple[int, int], str]  # the weights, as written
    undirected: bool

    @property
    def numbers(self):
        return range(1, self.order + 1)

    @property
    def way(self):
        return "undirected" if self.undirected else "directed"

    def arcs(self):
        return self.lines | {(v, u): w for (u, v), w in self.lines.items() if self.undirected}

    def each(self, of_vertex, between, of_line):
        vertices = "".join(of_vertex.format(v=v) + "\n" for v in self.numbers)
        return vertices + between + "".join(of_line.format(u=u, v=v, w=w) + "\n" for (u, v), w in self.lines.items())


def sample(rng, weights):
    order, undirected = rng.randint(2, 7), rng.random() < 0.5
    pairs = [(u, v) for u in range(1, order + 1) for v in range(1, u if undirected else order + 1) if u != v]
    return Sample(
        order, {pair: rng.choice(weights) for pair in rng.sample(pairs, rng.randint(1, len(pairs)))}, undirected
    )


def dot(g):
    line = f'n{{u}}:e {"--" if g.undirected else "->"} "n{{v}}" [weight="{{w}}", color=red] // an edge'
    return f"{'graph' if g.undirected else 'digraph'} G {{\n{g.each('n{v} [label={v}];', 'rankdir=LR ', line)}}}"


def dot_arrows(g):
    line = f'{{v}} -> {{u}} [label="{{w}}" arrowhead={"vee" if g.undirected else "none"}]'
    return f"digraph {{ edge [dir=both]\n{g.each('{v}', '', line)}}}"


def graphml(g):
    body = g.each('<node id="{v}"/>', "", '<edge source="{u}" target="{v}"><data key="d0">{w}</data></edge>')
    return f'<graphml><key id="d0" for="edge" attr.name="weight"/><graph edgedefault="{g.way}">{body}</graph></graphml>'


def yed(g):
    node = '<node id="n{v}"><data key="a"><y:Geometry x="{v}" y="1"/><y:NodeLabel>{v}</y:NodeLabel></data></node>'
    look = f'<y:Arrows source="{"none" if g.undirected else "delta"}" target="none"/><y:EdgeLabel>{{w}}</y:EdgeLabel>'
    body = g.each(node, "", f'<edge source="n{{v}}" target="n{{u}}"><data key="b">{look}</data></edge>')
    return f'<graphml><graph edgedefault="directed">{body}</graph></graphml>'


def gexf(g):
    node = '<node id="n{v}" label="{v}"><viz:position x="{v}" y="-2.5"/></node>'
    body = g.each(node, "</nodes><edges>", '<edge source="n{u}" target="n{v}" weight="{w}"/>')
    return f'<gexf><graph defaultedgetype="{g.way}"><nodes count="{g.order}">{body}</edges></graph></gexf>'


def gml(g):
    body = g.each("node [ id {v} graphics [ x {v} y 2 ] ]", "# edges\n", "edge [ source {u} target {v} value {w} ]")
    return f"graph [ directed {int(not g.undirected)}\n{body}]"


def tgf(g):
    return g._replace(lines=g.arcs()).each("n{v} {v}", "#\n", "n{u} n{v} {w}")


def dimacs(g):
    return f"c random\np edge {g.order} {len(g.lines)}\n" + g.each("", "", "ae"[g.undirected] + " {u} {v} {w}")


def pajek(g):
    return f"*Vertices {g.order}\n" + g.each(
        '{v} "{v}" 0.{v} 0.5', f"*{'Edges' if g.undirected else 'Arcs'}\n", "{u} {v} {w}"
    )


def pajek_matrix(g):
    rows = (" ".join(g.arcs().get((u, v), "0") for v in g.numbers) for u in g.numbers)
    return "\n".join([f"*Network n\n*Vertices {g.order}\n*Matrix", *rows])


def pajek_lists(g):
    rows = (" ".join(map(str, [u, *(v for v in g.numbers if (u, v) in g.lines)])) for u in g.numbers)
    return "\n".join([f"*Vertices {g.order}\n*{'Edges' if g.undirected else 'Arcs'}list", *rows])


def banner(g, layout):
    return f"%%MatrixMarket matrix {layout} real {'symmetric' if g.undirected else 'general'}\n%\n{g.order} {g.order}"


def market(g):
    return f"{banner(g, 'coordinate')} {len(g.lines)}" + g.each("", "", "{u} {v} {w}")


def market_array(g):
    cells = (g.lines.get((u, v), "0.0") for v in g.numbers for u in g.numbers if u >= v or not g.undirected)
    return "\n".join([banner(g, "array"), *cells])


def nauty(g):
    if g.undirected:
        graph = nx.empty_graph(g.numbers)
        graph.add_edges_from(g.lines)
        return (nx.to_sparse6_bytes if len(g.lines) % 2 else nx.to_graph6_bytes)(graph).decode()
    bits = "".join(str(int((u, v) in g.lines)) for u in g.numbers for v in g.numbers)
    return "&" + "".join(
        chr(63 + x) for x in [g.order, *(int(six.ljust(6, "0"), 2) for six in re.findall(".{1,6}", bits))]
    )


UNWEIGHTED = [pajek_lists, nauty]
SYNTAXES = [
    dot,
    dot_arrows,
    graphml,
    yed,
    gexf,
    gml,
    tgf,
    dimacs,
    pajek,
    pajek_matrix,
    market,
    market_array,
    *UNWEIGHTED,
]
SCRAPS = [*'"<>[]{}*%#:;,=\\\n -~&²', "-1", "1e999", "9" * 5000, "NaN", "*Matrix\n", "subgraph", "&#0;", "٣", "\x85"]


def weights_of(syntax):
    return ["1"] if syntax in UNWEIGHTED else ["1", "0.7", "1/3", "2.5E-1", "0.1234567890123"]


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_random_graphs_come_back_in_any_encoding(syntax):
    rng = random.Random(syntax.__name__)
    for _ in range(40):
        graph = sample(rng, weights_of(syntax))
        text = syntax(graph).replace("\n", rng.choice(["\n", "\r\n", " \n\n"]))
        drawing = read_data(text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))).drawing
        assert list(drawing.vertices) == list(map(str, graph.numbers))
        assert {(int(u), int(v)): arc.weight for (u, v), arc in drawing.arcs.items()} == {
            pair: Fraction(weight) for pair, weight in graph.arcs().items()
        }


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_damage_gives_a_sound_graph_or_our_own_error(syntax):
    rng = random.Random(syntax.__name__)
    for _ in range(200):
        text = syntax(sample(rng, weights_of(syntax)))
        options = ReadOptions(rng.choice([None, read_data(text.encode()).format]), assume=("whole", "ones"))
        parts = re.findall(r"\w+|.", text, re.DOTALL)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(parts) + 1)
            parts[at : at + rng.choice([0, 1, 1, 3, 999])] = [rng.choice(rng.choice([SCRAPS, [""], [*parts, "0"]]))]
        with suppress(InputError):
            drawing = read_data("".join(parts).encode(), "", options).drawing
            for (u, v), arc in drawing.arcs.items():
                assert u != v and {u, v} <= drawing.vertices.keys() and 0 <= arc.weight <= 1
