"""The library. Its functions take networkx graphs and answer in the caller's own vertices."""
