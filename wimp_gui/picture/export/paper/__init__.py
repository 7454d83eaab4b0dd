"""A figure for a paper: laid out once for a width and a font size, then written by Qt or as TikZ."""
