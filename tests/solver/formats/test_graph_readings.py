"""The graph formats account for all of a file: it is read, or asked about, or refused with its line."""

import pytest

from solver.core.errors import InputError
from solver.formats import read_data
from solver.formats.attributed import dot
from solver.formats.attributed import graphml as graphml_format
from solver.formats.options import Ambiguous, ReadOptions


def told(text, options=None):
    arcs = read_data(text.encode(), "", options).drawing.arcs
    return " ".join(sorted(u + v + f"={arc.weight}" * (arc.weight != 1) for (u, v), arc in arcs.items()))


def graphml(inside="", edge="", graph='edgedefault="directed"', more=""):
    return (
        f'<graphml xmlns:y="y"><graph {graph}><node id="a"/><node id="b"/>\n'
        f'<edge source="a" target="b" {edge}>{inside}</edge>{more}</graph></graphml>'
    )


def data(**values):
    return "".join(f'<data key="{key}">{value}</data>' for key, value in values.items())


def arrows(source, target):
    return data(d9=f'<y:BezierEdge><y:Arrows source="{source}" target="{target}"/></y:BezierEdge>')


def gml(edge="", graph="directed 1", creator="x"):
    nodes = 'node [ id 1 label "a" ] node [ id 2 label "b" ]'
    return f'Creator "{creator}" graph [ {graph} {nodes}\nedge [ source 1 target 2 {edge} ] ]'


def gexf(edge="", inside="", graph='defaultedgetype="directed"', more="", edges=""):
    return (
        f'<?xml version="1.0"?><gexf><graph {graph}><attributes class="edge"><attribute id="0" title="Weight"/>'
        '</attributes><nodes><node id="0" label="a"/><node id="1" label="b"><nodes><node id="c"/></nodes></node>'
        f'</nodes>\n<edges {edges}><edge source="0" target="1" {edge}>{inside}</edge>{more}</edges></graph></gexf>'
    )


def live(style):
    parts = '<j:Arrow x:Key="1" type="NONE"/><j:ArcEdgeStyle x:Key="2" sourceArrow="DEFAULT"/>'
    shared = f"<y:SharedData>{parts}</y:SharedData>"
    return graphml(data(d9=style)).replace("<graph ", f"{data(d0=shared)}<graph ")


PAJEK = '*Vertices 3\n1 "a" 0.1 0.2 0.5 ic Red\n2 b box\n3 "c"\n'
MARKET = "%%MatrixMarket matrix "

READ = {
    "digraph {a -> b [arrowhead=None]}": "ab ba",
    "digraph {a -> b [dir=both, arrowhead=none]; c -> b [dir=both arrowtail=none]}": "ba cb",
    "digraph {a -> b [dir=back, arrowtail=none]}": "ab ba",
    "digraph {a -> b [arrowtail=dot]; b -> c [dir=BACK]}": "ab cb",
    "graph {a -- b [arrowhead=normal]; b -- c [dir=forward]}": "ab ba bc",
    "digraph {{edge [arrowhead=none] a -> b} b -> c}": "ab ba bc",
    "digraph {a -> b [dir=ungerichtet]}": "ab ba",
    'digraph {a:e -> b:p:w [xlabel="w=0.5", penwidth=3, labelfontsize=9, color=2]}': "ab=1/2",
    'digraph {a -> b [label="0.33", weight=0.3333333333333333]};': "ab=1/3",
    "digraph {a -> b [Gewicht=0.5, length=7]}": "ab=1/2",
    "digraph {a -> b} digraph {b -> a}": "ab",
    graphml(arrows("standard", "none")): "ba",
    graphml(arrows("delta", "standard")): "ab ba",
    graphml(arrows("none", "none")): "ab ba",
    graphml(arrows("none", "plain"), graph=""): "ab",
    live("<j:PolylineEdgeStyle/>"): "ab ba",
    live('<y:GraphMLReference ResourceKey="2"/>'): "ba",
    live('<j:ArcEdgeStyle targetArrow="{y:GraphMLReference 1}"/>'): "ab ba",
    live("<j:ArcEdgeStyle><j:ArcEdgeStyle.targetArrow><j:Arrow/></j:ArcEdgeStyle.targetArrow></j:ArcEdgeStyle>"): "ab",
    gml("data [ weight 0.5 ]"): "ab=1/2",
    "# by hand\n1 a\n2 b\n#\n1 2": "ab",
    "*Vertices 2\n1 a 0,1 0,5\n2 b 0,2 0,5\n*Arcs\n1 2 0,5": "ab=1/2",
    graphml(graph='edgeDefault="Undirected"'): "ab ba",
    graphml(graph='edgedefault="non orienté"'): "ab ba",
    graphml(edge='directed="False" sourceport="1"'): "ab ba",
    graphml(data(Edge_Weight=0.5, year=1999)): "ab=1/2",
    graphml(data(value=0.5, label=0.5)): "ab=1/2",
    graphml(more='<node id="g"><graph><node id="c"/><edge source="c" target="a"/></graph></node>'): "ab ca",
    gml('graphics [ fill "#000000" ]', creator="yFiles"): "ab ba",
    gml('graphics [ fill "#000000" ]'): "ab",
    gml('graphics [ sourceArrow "standard" ]'): "ba",
    gml('graphics [ arrow "both" ]'): "ab ba",
    gml(graph='Directed "TRUE"'): "ab",
    gexf(graph=""): "ab ba",
    gexf('type="Mutual" weight="0.1"'): "ab=1/10 ba=1/10",
    gexf(inside='<attvalues><attvalue for="0" value="1/3"/></attvalues>'): "ab=1/3",
    gexf('weight="0.5"', more='<edge source="1" target="c"/>'): "ab=1/2 bc",
    PAJEK + '*Arcs :1 "likes"\n1 2 0.5 c Blue l "x y"\n\n*Edges :1\n2 3 1e-1 [1-3]': "ab=1/2 bc=1/10 cb=1/10",
    PAJEK + "*arcslist\n1 2 3\n2\n*EDGESLIST\n3 2": "ab ac bc cb",
    PAJEK + "*Matrix\n0 0.5 0.0\n0 0\n0\n1 0 0": "ab=1/2 ca",
    "*Vertices 3 1\n*Matrix\n0 1": "13 31",
    f"% a project\n*Network n.net [2]\n{PAJEK}*Arcs\n3 1\n*Partition p\n*Vertices 3\n1\n2\n1\n": "ca",
    MARKET + "coordinate pattern symmetric\n% c\n\n3 3 2\n2 1\n3 3": "12 21",
    MARKET + "Coordinate Real General\n2 2 2\n1 2 0.0\n2\t1\t1.0E-01": "21=1/10",
    MARKET + "array real general\n2 2\n0\n.5\n.25\n0": "12=1/4 21=1/2",
    MARKET + "array integer symmetric\n3 3\n0\n0\n1\n0\n0\n0": "13 31",
    "p edge 2 2\nn 1 7\ne 1 2": "12 21",
    "p edge 2 1\ne 1 2\ne 2 1": "12 21",
    "A_\nBw\n": "12 21",
    "B_\t1\nD~{\t10": "12 21",
    "D_? one edge\n": "12 21",
}


@pytest.mark.parametrize("text", READ, ids=range(len(READ)))
def test_what_a_file_settles_is_read(text):
    assert told(text) == READ[text]


WAYS = {"--assume directed": "ab", "--assume undirected": "ab ba"}
ASKED = {
    gexf(graph='defaultedgetype="mixed"'): WAYS,
    gexf('start="2001"'): {"--assume all": "ab"},
    gexf(edges='count="2"'): {"--assume whole": "ab"},
    graphml(graph='edgedefault="directed" parse.nodes="3"'): {"--assume whole": "ab"},
    "p edge 3 3\ne 1 2": {"--assume whole": "12 21"},
    MARKET + "coordinate pattern general\n2 2 2\n1 2": {"--assume whole": "12"},
    PAJEK + "*Arcs :1\n1 2\n*Arcs\n2: 2 3": {"--assume all": "ab bc", "--columns 1": "ab", "--columns 2": "bc"},
}


@pytest.mark.parametrize("text", ASKED, ids=range(len(ASKED)))
def test_what_it_leaves_open_is_asked_and_each_answer_gives_its_graph(text):
    with pytest.raises(Ambiguous, match=r"^line \d") as asked:
        told(text)
    assert {each.option: told(text, ReadOptions().following(each)) for each in asked.value.readings} == ASKED[text]


REFUSED = {
    "digraph {a -> b}\nb -> c }": "line 2.*after the graph.*'b'",
    "digraph {\nmast-1 -> mast-2}": "line 2: 'mast-1'.*quotes",
    "digraph {\na -> b [weight=0,5]}": "line 2.*'5'",
    "digraph {\na -> b 0.5}": r"line 2.*\[weight=0.5\]",
    "digraph {\na -> b [dir=sideways]}": "line 2.*'sideways'",
    "digraph {\na -> b [arrowhead=none arrowtail=normal]}": "line 2.*dir=back",
    "digraph {\nnode -> b}": "line 2.*keyword",
    graphml(graph='edgedefault="so so"'): "line 1.*'so so'",
    graphml(more='<link source="b" target="a"/>'): "line 2: '<link>'",
    graphml(more='edge source="b" target="a"/>'): "the text 'edge source",
    graphml(more="<hyperedge/>"): "line 2: a hyperedge",
    graphml(data(weight=0.5, Weight=1)): "line 2.*twice",
    gexf(inside='<attvalue for="0" value="1" start="1"/><attvalue for="0" value="0.5"/>'): "line 2.*twice",
    gexf(more="<arc/>"): "line 2: '<arc>'",
    gml() + "\nedge [ source 2 target 1 ]": "line 3.*edge",
    gml("target 1"): "line 2.*twice",
    gml("weight 0 . 5"): r"line 2.*'\.'",
    gml(graph="directed 2"): "line 1.*'2'",
    PAJEK + "*Arcs\n1 2 3 1": "line 6.*'1'.*list",
    PAJEK + "*Arcs\n0 1": "line 6.*no vertex '0'",
    PAJEK + "*Triangles\n1 2 3": r"line 5: '\*Triangles'",
    PAJEK + "*Matrix\n0 1 0\n0 0 1": "line 5.*cut short",
    "*Vertices 2\n1 New York": "line 2: 'York'.*quotes",
    "*Arcs\n1 2": r"line 1.*\*Vertices",
    MARKET + "coordinate complex general\n2 2 1\n1 2 0 1": "complex",
    MARKET + "array real skew-symmetric\n2 2\n1": "skew",
    MARKET + "coordinate real general\n2 3 1\n1 2 1": "line 2.*square",
    MARKET + "coordinate pattern general\n2 2 1\n1 2 0.5": "line 3.*'1 2 0.5'",
    MARKET + "coordinate real general\n2 2 2\n1 2 .5\n1 2 .5": "line 4: line 3",
    MARKET + "array real general\n2 2\n0\n1\n1": "cut short",
    "p edge 2 1\ne 1 2\nf 1 2": "line 3: 'f 1 2'",
    "p band 2 1\ne 1 2 3": "gaps between colors",
    "p hs 3 1\n1 2 3": "hypergraph",
    ">>graph6<<A_\nA_\nA_\n2 graphs": "line 4: '2'",
    ">>graph6<<A~": "damaged",
}


@pytest.mark.parametrize("text", REFUSED, ids=range(len(REFUSED)))
def test_what_has_no_place_is_refused_with_its_line(text):
    with pytest.raises(InputError, match=REFUSED[text]) as refused:
        told(text)
    assert "--scale" not in str(refused.value)


@pytest.mark.parametrize(
    "text",
    ["B_\nBG", "graph {1 -- 2} graph {2 -- 3}", "*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 3\n*Edges\n2 3"],
)
def test_any_of_several_graphs_can_be_chosen(text):
    assert "--sheet 2" in " ".join(read_data(text.encode()).notes)
    assert told(text) == "12 21" and told(text, ReadOptions(sheet="2")) == "23 32"
    with pytest.raises(InputError, match="from 1 to 2"):
        told(text, ReadOptions(sheet="3"))


def test_an_attribute_can_be_chosen_over_the_weight():
    text = graphml(data(weight=1, Overlap=0.5))
    assert (
        "'overlap'" in read_data(text.encode()).notes[0] and told(text, ReadOptions(columns=("Overlap",))) == "ab=1/2"
    )
    with pytest.raises(InputError, match="'overlap'"):
        told(text, ReadOptions(columns=("overlay",)))


def test_graphml_without_a_default_direction_is_directed_with_a_note():
    text = graphml(graph="")
    assert told(text) == "ab" and "--assume undirected" in " ".join(read_data(text.encode()).notes)
    assert told(text, ReadOptions(assume=("undirected",))) == "ab ba"


def test_a_title_above_tgf_is_no_vertex():
    drawing = read_data(b"My masts\n1 a\n2 b\n3 c\n#\n1 2").drawing
    assert list(drawing.vertices) == ["a", "b", "c"] and drawing.about.title == "My masts"


def test_pajek_keeps_coordinates():
    assert read_data(PAJEK.encode()).drawing.vertices["a"].at == 0.1 + 0.2j


PAST_THE_LIMITS = {  # each ends in a fault that only parsing would find
    "GEXF": lambda: '<gexf><graph defaultedgetype="undirected">' + "<edge " * 500_001,
    "GraphML": lambda: "<graphml>" + "<node " * 100_001,
    "deep GEXF": lambda: "<gexf>" + "<nodes>" * 200,
    "GML": lambda: "graph [" + "edge[" * 500_001,
    "DOT": lambda: "graph {" + "--a" * 500_001,
    "Pajek": lambda: "*Vertices 2\n*Edgeslist\n" + "0 " * 500_002,
    "Pajek's count": lambda: "*Vertices 100001",
    "Matrix Market": lambda: MARKET + "coordinate real symmetric\n2 2 1" + "\n1" * 500_003,
    "array": lambda: MARKET + "array real general\n9000 9000",
    "graph6": lambda: ">>graph6<<~?Ni" + "~" * 83_584,
}


@pytest.mark.parametrize("name", PAST_THE_LIMITS)
def test_a_limit_is_seen_before_the_file_is_parsed(name):
    with pytest.raises(InputError, match="past the limit"):
        told(PAST_THE_LIMITS[name]())


NETWORK = '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {%s}}]}}'
THERE, BACK = NETWORK % '"source": "a", "target": "b"', NETWORK % '"source": "b", "target": "a"'
WEB_EXPORT = f'var networks = {{"there": {THERE}, "back": {BACK}}};\n'
LAYOUT = "a -> c [style=invis, weight=0]"


@pytest.mark.parametrize(
    ("text", "arcs", "note"),
    [
        (f"digraph {{a -> b; {LAYOUT}}}", "ab ac", "--assume visible"),
        (f"digraph {{a -> b [weight=0.5]; {LAYOUT}}}", "ab=1/2 ac=0", "--assume visible"),
        (f"digraph {{a -> b [label=0.5]; {LAYOUT}}}", "ab=1/2 ac=0", "--assume visible"),
        (f"digraph {{a -> c; {LAYOUT}}}", "ac", "--assume visible"),
        ("digraph {a -> b; b -> c [style=invis]}", "ab bc", "--assume visible"),
        ("digraph {a -> b [weight=1, label=0.5]}", "ab", "--columns label"),
        (graphml(data(km=0.25)), "ab", "--columns km"),
        (graphml(data(km=0.25, cost=0.5)), "ab=1/2", "--columns km"),
        (graphml(data(type="Undirected")), "ab", "--assume undirected"),
        ("a b {'year': 1999}\n", "ab", "--columns year"),
        ("1 a\n2 b\n#\n1 2 0.5 dB", "ab", "'0.5 dB'"),
        ('digraph {"1E+00" -> 1}', "1E+001", "look alike"),
        ("digraph {a -> b [weight=0.5]; b -> c [style=invis]}", "ab=1/2", "--assume all"),
        (graphml(arrows("none", "standard"), graph='edgedefault="undirected"'), "ab ba", "--assume directed"),
        (gml('load 0.5 label "0.25"'), "ab=1/4", "--columns load"),
        ("[(1, 2, {'km': 0.5, 'db': 0.25})]", "12", "--columns km"),
        ('{"nodes": [1, 2], "links": [{"source": 0, "target": 1}]}', "12", "from 0"),
        ("from,to,label\na,b,0.5\nb,c,loud\nc,d,soft\n", "ab bc cd", "'loud'"),
        ('digraph {"a b"; "a  b"}', "", "--assume same"),
        (WEB_EXPORT, "ab", "--sheet 2"),
    ],
)
def test_a_doubt_is_read_with_a_note(text, arcs, note):
    assert told(text) == arcs
    assert note in " ".join(read_data(text.encode()).notes)


@pytest.mark.parametrize("sheet", ["2", "back"])
def test_a_network_of_the_web_export_is_chosen(sheet):
    assert told(WEB_EXPORT, ReadOptions(sheet=sheet)) == "ba"


def test_leading_zeros_make_another_name():
    assert "look alike" not in " ".join(read_data(b'digraph {"007" -> 7}').notes)


def test_names_and_colors_survive_other_programs():
    drawing = read_data(b'digraph {"%CPU" [wimp_color=2]; "%CPU" -> b}').drawing
    assert 'label="%CPU"' in (text := dot.write(drawing))
    assert read_data(text.encode()).drawing.vertices == drawing.vertices
    text = graphml_format.write(drawing).replace('<data key="color">2</data>', "")
    assert read_data(text.encode()).drawing.vertices["%CPU"].color == 2
