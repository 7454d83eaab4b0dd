"""Pictures of a graph and of its decomposition, the same on the screen and in an exported figure."""
