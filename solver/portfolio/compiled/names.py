"""The kernels that are compiled. Each is in the module of its own name."""

PACKAGE = "solver.portfolio.prices.kernels"
KERNELS = ("backtrack", "census", "cover", "exact_classes", "quick_classes", "shape", "simplex", "tabu")
