"""A table is read for sure, or with a note on its other readings, or asked about, or refused."""

import argparse
import pickle
import random
import shlex

import pytest

from solver.core.errors import InputError
from solver.formats import read_data
from solver.formats.options import Ambiguous, ReadOptions
from wimp_gui.cli.common import add_reading, read_options


def read(text, options=None):
    return read_data(text.encode(), "", options)


def told(found):
    """'a>b:1/2 b>c lone'."""
    arcs = found.drawing.arcs
    words = [f"{u}>{v}" + f":{arc.weight}" * (arc.weight != 1) for (u, v), arc in arcs.items()]
    return " ".join(words + [name for name in found.drawing.vertices if not any(name in pair for pair in arcs)])


@pytest.mark.parametrize(
    ("text", "graph", "note"),
    [
        ("3 4\n1 2\n2 3\n3 1\n1 3\n", "1>2 2>3 3>1 1>3", "counts"),
        ("4 2\n0 1 0.5\n1 2 0.5\n", "0>1:1/2 1>2:1/2 3", "counts"),
        ("3\n2\n0 1\n1 2\n", "0>1 1>2", "counts"),
        ("3\n0 1\n1 2\n", "0>1 1>2", "counts"),
        ("3 3 2\n1 2 0.5\n2 3 0.5\n", "1>2:1/2 2>3:1/2", "counts"),
        ("3 2\nAnn Bo\nBo Cy\n", "Ann>Bo Bo>Cy", "counts"),
        ("4 3\n1 2 0.5\n2 3 0.5\n3 4 1\n1\n", "1>2:1/2 2>3:1/2 3>4", ""),
        ("3 2\n1 2\n2 3\n", "3>2 1>2 2>3", "--assume counts"),
        ("0,5,6,0.5\n1,6,7,0.5\n", "5>6:1/2 6>7:1/2", "row numbers"),
        ("who,how,whom\na,knows,b\nb,likes,c\n", "a>b b>c", "'whom' is the target"),
        ("1 2 0.5 1999\n2 3 0.5 2000\n", "1>2:1/2 2>3:1/2", "column 4"),
        ("friend,Ann\nBo,Cy\n", "friend>Ann Bo>Cy", "No weights"),
        ("Kunde,Laden\nAnn,Bo\n", "Kunde>Laden Ann>Bo", "--assume header"),
        ("Survey, May 2024\nAP,neighbor\n1,0\n", "1>0", "title"),
        ("Survey, May 2024\n0 1 0\n0 0 0.5\n0 0 0\n", "1>2 2>3:1/2", "title"),
        ("1 2 1\n2 1E+00 1\n", "1>2 2>1", "whole numbers"),
        ("SUID,interaction,name\n1,pp,a (pp) b c\n", "a>b c", "No weights"),
        ("% bip positive\n1 1 0.5\n1 2 1\n", "L1>R1:1/2 R1>L1:1/2 L1>R2 R2>L1", "bipartite"),
        ("von,nach,Gewicht\n,,%\na,b,50\nb,c,25\n,Summe,75\n", "a>b:1/2 b>c:1/4", "total"),
        (",,a,b\n,,dB,dB\na,,0,1\nb,,0.5,0\n", "a>b b>a:1/2", "units"),
        ("a,,b,,0.5\nb,,c,,1\n", "a>b:1/2 b>c", ""),
        ("a1,a2\nb1,b2\n", "a1>a2 b1>b2", "No weights"),
        ("a,b\nu,v\n", "a>b u>v", "No weights"),
        ("a,start\nstart,end\n", "a>start start>end", "No weights"),
        ("A1,A2\na,b\n", "a>b", "header"),
        ("AP-1 -> AP-2 1\nAP-2->AP-3 1\n", "AP-1>AP-2 AP-2>AP-3", ""),
        ("1 2\n2 3\n3 4\n", "1>2 2>3 3>4", "No weights"),
        ("4 5\n1 2\n2 3\n3 4\n", "4>5 1>2 2>3 3>4", "No weights"),
        ("1 2\n2 3\n0 1\n1 0\n", "1>2 2>3 0>1 1>0", "No weights"),
        ("#x y 0.5\ny z 0.5\n", "y>z:1/2", "--assume name"),
        ("#x,y,0.5\ny,z,0.5\n", "#x>y:1/2 y>z:1/2", "--assume comment"),
        ("#my little graph\nx y 0.5 #loud\n", "x>y:1/2", ""),
        ("#weight,to,from\n0.5,1,2\n", "2>1:1/2", ""),
        ("# Undirected\n# dst src year weight\n1 2 1999 0.5\n", "2>1:1/2", "--undirected"),
        ("de;vers;type\na;b;Non dirigé\nb;c;Dirigé\n", "a>b b>a b>c", "No weights"),
        ("from,to,是\na,b,无向\n", "a>b b>a", "No weights"),
        ("a b undirected\nb c directed\n", "a>b b>a b>c", "No weights"),
        ("from,to,directed\na,b,0\nb,c,1\n", "a>b b>a b>c", "No weights"),
        ("from,to,w,Is mutual\na,b,1,yes\nb,c,1,no\n", "a>b b>a b>c", ""),
        ("from,to,w,direction\na,b,1,<-\nb,c,1,->\n", "b>a b>c", ""),
        ("from,to,w,type\na,b,1,friend\nb,c,1,director\n", "a>b b>c", ""),
        ("from,to,weight,km\na,b,0.5,7\n", "a>b:1/2", "'km'"),
        ("from,to,weight\na,b,\nb,c,\n", "a>b b>c", "No weights"),
        ("from,to,label\na,b,w = 0.5\nb,c,(1/4)\n", "a>b:1/2 b>c:1/4", "labels"),
        ("to,ap,overlap\na,b,0.5\n", "b>a:1/2", "header"),
        ("node,neighbor\nAnn,Bo\nBo,Cy\n", "Ann>Bo Bo>Cy", "header"),
        ("id,ap,other,overlap\n1,a,b,0.5\n2,b,c,0.5\n", "a>b:1/2 b>c:1/2", "header"),
        ("0.5,1,2\n0.25,2,3\n", "1>2:1/2 2>3:1/4", ""),
        ("1,a,b\n2,b,c\n", "a>b b>c", "row numbers"),
        ("a,b,road,0.5\nb,c,rail,0.5\n", "a>b:1/2 b>c:1/2", ""),
        ("a b 0.5 loud\nb c 0.5\n", "a>b:1/2 b>c:1/2", "'loud'"),
        ("1.1,1.2\n1.2,2.1\n2.1,1.1\n", "1.1>1.2 1.2>2.1 2.1>1.1", "No weights"),
        ("x-y 0.5\ny-z 1\n", "x>y:1/2 y>x:1/2 y>z z>y", ""),
        ("AP-1 AP-2\nAP-2 AP-3\n", "AP-1>AP-2 AP-2>AP-3", "No weights"),
        ("(0, 'a') (1, (2, 3)) {'weight': 0.5}\n", "(0, 'a')>(1, (2, 3)):1/2", ""),
        ("(0,0),(0,1),0.5\n", "(0,0)>(0,1):1/2", ""),
        ("f(x) v_{1} 1\n$\\alpha$ C++ 1\n", "f(x)>v_{1} $\\alpha$>C++", ""),
        ("York -> New York 1\n", "York>New York", ""),
        ("Arcs:\na -> b 1\n", "a>b", "title"),
        ("ap,other,note,loss\na,b,,0.5\n", "a>b:1/2", "header"),
        (" from | to | w\n------+----+---\n a | b | 1\n(1 row)\n", "a>b", ""),
        ("1. a b\n2. b c\n", "a>b b>c", "row numbers"),
        ("1-2, 2-3, 3-4", "1>2 2>1 2>3 3>2 3>4 4>3", "No weights"),
        ("Two roads\na-b 1\nb-c 1\n", "a>b b>a b>c c>b", "title"),
        ("Übung 2\n\n1 2 1\n", "1>2", "title"),
        ("1\n2\n3\n4\n4 2 1\n", "4>2 1 3", "Alone"),
        ("0\n1\n2\n2 1\n", "2>1 0", "Alone"),
        ("1 2\n2 3\n3 4\n5 6\n7\n", "1>2 2>3 3>4 5>6 7", "Alone"),
        ("2 3\n3 4\n1 0\n0\n", "2>3 3>4 1>0", "No weights"),
        ("root 1\n1 2\n", "root>1 1>2", "No weights"),
        ("graph tree\ngraph\n", "graph>tree", "No weights"),
        ("Example 1\nExample 2\n", "Example>1 Example>2", "No weights"),
        ("a b ０．５\nb c ¼\n", "a>b:1/2 b>c:1/4", ""),
        ("a\u200b,b,1\nb,a,1\n", "a>b b>a", "--assume distinct"),
        ("A\u2009B -> c 1\nc -> A B 1\n", "A B>c c>A B", "--assume distinct"),
        ("ﬁn,µ,1\nμ,fin,1\n", "fin>μ μ>fin", "--assume distinct"),
        ("a,a\u200b,1\n", "a>a\u200b", "look alike"),
        ("Ann,Bo,1\nBo,ann,1\n", "Ann>Bo Bo>ann", "'Ann' and 'ann'"),
        (",a,b,Total\na,0,0.5,0.5\nb,1,0,1\nTotal,1,0.5,1.5\n", "a>b:1/2 b>a", "sums"),
        (",a,All\na,0,0.5\nAll,1,0\n", "a>All:1/2 All>a", ""),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_what_the_file_itself_decides_is_read(text, graph, note):
    found = read(text)
    assert told(found) == graph
    assert note in " ".join(found.notes) and bool(note) == bool(found.notes)
    for doubt in found.doubts:
        assert told(read(text, ReadOptions().following(doubt.readings[0]))) == graph


def test_a_first_arc_that_could_be_counts_before_a_query_is_pointed_out():
    text = "4 3\n1 2\n2 3\n3 4\n1 4\n"
    found = read(text)
    assert told(found) == "4>3 1>2 2>3 3>4 1>4" and "--assume queries" in " ".join(found.notes)
    assert told(read(text, ReadOptions().following(found.doubts[0].readings[1]))) == "1>2 2>3 3>4"


QUESTIONS = [
    (
        "ap,other,km,loss\na,b,1,0.5\n",
        {"--columns ap,other,km": "a>b", "--columns ap,other,loss": "a>b:1/2"},
    ),
    ("from,to,cost,signal loss\na,b,1,0.5\n", {'--columns "from,to,signal loss"': "a>b:1/2"}),
    ("1 2 0.5 1\n5 3 0.25 1\n", {"--columns 1,2,3": "1>2:1/2 5>3:1/4", "--columns 1,2,4": "1>2 5>3"}),
    ("a knows b 0.5\nb likes c 1\n", {"--columns 1,3,4": "a>b:1/2 b>c"}),
    ("a b 0.5\nb c\n", {"--assume ones": "a>b:1/2 b>c", "--defect 0": "a>b b>c"}),
    ("a b {'weight': 0.5}\nb c {}\n", {"--assume ones": "a>b:1/2 b>c"}),
    ("3 2\n1 2\n2 3\n", {"--assume counts": "1>2 2>3", "--assume arc": "3>2 1>2 2>3"}),
    ("3 2\n1 hub\nhub 2\n", {"--assume counts": "1>hub hub>2", "--assume arc": "3>2 1>hub hub>2"}),
    ("3 7\n1 2\n2 3\n", {"--assume counts": "1>2 2>3", "--assume arc": "3>7 1>2 2>3"}),
    ("3 4\n1 2\n2 3\n3 1\n", {"--assume counts": "1>2 2>3 3>1"}),
    ("4 2\n1 2\n2 3\n1 3\n", {"--assume arc": "4>2 1>2 2>3 1>3", "--assume queries": "1>2 2>3 4"}),
    ("3 3\n1 2\n2 3\n3 1\n1 3\n", {"--assume queries": "1>2 2>3 3>1"}),
    ("3 2\n1 2\n2 3\n2\n1 3\n3 1\n", {"--assume queries": "1>2 2>3"}),
    ("Kunde,Laden\nAnn,Bo\nBo,Cy\n", {"--assume header": "Ann>Bo Bo>Cy", "--assume arc": "Kunde>Laden Ann>Bo Bo>Cy"}),
    ("a,b,1\n#a,c,1\n", {"--assume comment": "a>b", "--assume name": "a>b #a>c"}),
    ("Source,Target,Type,Id\na,b,Kumpikin,0\n", {"--assume directed": "a>b", "--assume undirected": "a>b b>a"}),
    ("0 2\n3 0\n", {"--format edges": "0>2 3>0"}),
    ("0,5,6\n1,6,7\n", {"--columns 2,3": "5>6 6>7"}),
    ("e 1 2\ne 2 3\n", {"--columns 2,3": "1>2 2>3"}),
    ("a;b;c\nb;c\n", {"--assume lists": "a>b a>c b>c"}),
    ("1 2 3\n2 3\n3 1\n", {"--assume lists": "1>2 1>3 2>3 3>1"}),
    ("1 2 3\n2 1 3\n3 1 2\n", {"--assume lists": "1>2 1>3 2>1 2>3 3>1 3>2"}),
]


@pytest.mark.parametrize(("text", "expected"), QUESTIONS, ids=lambda value: ascii(value)[:20])
def test_a_close_call_is_asked_or_noted_and_each_option_that_it_names_gives_its_graph(text, expected):
    try:
        found = read(text)
        doubt = found.doubts[0]
        assert doubt.readings[1].option in " ".join(found.notes)
    except Ambiguous as asked:
        doubt = asked
    readings = {each.option: each for each in pickle.loads(pickle.dumps(doubt)).readings}
    assert "Use --scale" not in str(doubt)
    for option, graph in expected.items():
        assert option in str(doubt)
        assert told(read(text, ReadOptions().following(readings[option]))) == graph


@pytest.mark.parametrize(("text", "expected"), QUESTIONS[1:10:4], ids=lambda value: ascii(value)[:20])
def test_the_command_line_takes_the_options_that_it_names(text, expected):
    add_reading(parser := argparse.ArgumentParser())
    for option, graph in expected.items():
        assert told(read(text, read_options(parser.parse_args(shlex.split(option))))) == graph


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Los Lagos Rio Alto 0.5\nRio Alto Mar Azul 1\n", ["line 1", "space"]),
        ("Lima Cusco 0.5\nCusco Puno 0.5\nLa Paz Puno 1\n", ["line 3", "space"]),
        ("Lima Cusco 0.5\nCusco Room 1 0.5\n", ["line 2", "space"]),
        ("AP 1 AP 2 0.5\nAP 2 AP 3 0.5\n", ["line 1", "space"]),
        ("Lima Cusco\nLa Paz Lima\nCusco Puno\n", ["line 2", "space"]),
        ("Hall Room 1 {}\n", ["line 1", "space"]),
        ("source target weight\nHall Room 1 0.5\nHall Yard 1\n", ["line 2", "space"]),
        ("id;name;group\n7;Ann;1\n8;Bo;2\n", ["vertices"]),
        ("Id,Label,timeset,rank\n7,Ann,,1\n8,Bo,,0\n", ["vertices"]),
        ("a,b,0.5\nb,c,1½\n", ["line 2", "'1½'"]),
        ("Node,X,Y\n1,2,1\n2,1,3\n", ["vertices"]),
        ("name,lat,lon\nOslo,59.9,10.7\n", ["vertices"]),
        ("Oslo,59.9,10.7\nBern,46.9,7.4\n", ["vertices"]),
        ('source,target\na,"b, c"\nb,c\n', ["line 2", "'b, c'", "several"]),
        ("a -> b c\nc -> d\n", ["line 1", "several"]),
        ("a -> b [color=red]\n", ["line 1", "color=red"]),
        ("g.add(1, 2)\ng.add(2, 3)\n", ["line 1", "'g.add(1'"]),
        ("n = 5\nm = 7\n", ["line 1", "'='"]),
        ("edge(a,b).\nedge(b,c).\n", ["line 1", "'edge(a'"]),
        ("Dear all, here is the graph.\nThanks\n", ["line"]),
        ("0 .5 .2 1\n.3 0 .2 1\n.4 .4 0\n1 1 1 0\n", ["line 3", "3 values"]),
        ("1 1 0\n1 0 1\n0 1 1\n0 0 1\n", ["square"]),
        ("from,to,loss\na,b,0.5 dB\n", ["line 2", "'0.5 dB'"]),
        ("a b\n" * 300 + "a b 0.5\n", ["line 301", "more cells"]),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_what_is_no_edge_list_is_refused_with_its_cause(text, words):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert all(word in str(refusal.value) for word in words) and "--scale" not in str(refusal.value), refusal.value


def test_columns_can_be_named_and_a_wrong_name_lists_them():
    text = "Survey\nid,label,km\n1,2,0.5\n"
    assert told(read(text, ReadOptions(columns=("LABEL", "id", "3")))) == "2>1:1/2"
    with pytest.raises(InputError, match="no column '4'; there are 'id', 'label' and 'km'"):
        read(text, ReadOptions(columns=("id", "4")))


def test_too_many_vertices_are_refused_before_the_rest_is_read():
    with pytest.raises(InputError, match="100,000 vertices"):
        read("".join(f"a{i},b{i}\n" for i in range(110_000)) + '"never closed')


def test_one_pair_too_many_in_a_literal_is_refused_before_it_is_parsed():
    with pytest.raises(InputError, match="1,000,000 arcs or lists"):
        read("[" + "(1, 2), " * 1_000_001)


def test_a_long_table_is_read_like_a_short_one():
    text = "# src dst year weight\n" + "".join(f"{i} {i + 1} 1999 0.5\n" for i in range(6100))
    assert len(read(text).drawing.arcs) == 6100


@pytest.mark.parametrize("line", ["a,b", "a b 1", "a -> b", "(a, b)"])
def test_too_many_arcs_are_refused_before_the_rest_is_read(line):
    with pytest.raises(InputError, match="the table: the graph is past the limit of 1,000,000 arcs"):
        read(f"{line}\n" * 1_000_001)


SYNTAXES = [
    ("from,to,weight\n", "{},{},{}"),
    ("Weight\tTo\tFrom\n", "{2}\t{1}\t{0}"),
    ("# a graph\n", "{} {} {}"),
    ("", "{};{};{}"),
    ("", "{} {} {{'weight': {}}}"),
    ("My graph\n", "{} -> {} {}"),
    ("", "({}, {}, {})"),
    ("{n} {m}\n", "{} {} {}"),
]


@pytest.mark.parametrize(("top", "line"), SYNTAXES)
def test_random_graphs_come_back_and_damaged_ones_raise_nothing_else(top, line):
    for seed in range(20):
        rng = random.Random(seed)
        names = rng.choice(["12345", "01234", "abcde", ["Süd", "Nord", "AP-1", "x_2", "東京"]])
        pairs = rng.sample([(u, v) for u in names for v in names if u != v], rng.randint(5, 15))
        arcs = [(u, v, rng.choice(["0.5", "0.25", "1"])) for u, v in pairs]
        text = top.format(n=5, m=len(arcs)) + "".join(line.format(*arc) + "\n" for arc in arcs)
        found = read(text).drawing.arcs
        assert [(*pair, arc.weight) for pair, arc in found.items()] == [(u, v, float(w)) for u, v, w in arcs], text
        for _ in range(8):
            at, to = sorted(rng.choices(range(len(text)), k=2))
            text = (
                text[:at] + rng.choice(["", *'#",;\n\t {}()0-', "\u200b"]) + text[rng.choice([at, at + 1, to]) :] + "\n"
            )
            options = ReadOptions(
                columns=rng.choice([(), (), ("3",), ("2", "1")]), assume=rng.choice([(), ("header",)])
            )
            try:
                read(text, options)
            except InputError as error:
                assert str(error)
