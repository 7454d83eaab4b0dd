"""Small hard graphs: a lower bound from prices on the vertices, an exact cover by color classes, and two searches."""

MOST_VERTICES = 128  # the kernels keep matrices, and beyond this the search for a costliest class seldom ends
