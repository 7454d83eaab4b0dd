"""Small hard graphs: a lower bound from prices on the vertices, an exact cover by color classes, and a tabu search."""

MOST_VERTICES = 128  # the kernels keep matrices, and past this the exact search for a dearest class seldom ends
