"""What every other layer builds on: the graph, weights, colorings, bounds, limits, steps and errors."""
