"""The inner loops, written so that Numba can compile them; see `solver.portfolio.compiled.kernel`."""
