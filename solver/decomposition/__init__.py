"""Tree decompositions of a graph's underlying undirected graph."""
