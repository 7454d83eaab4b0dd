"""How things look: what a figure, a tree or a table is made from, and the painters that draw them."""
