"""One overlay for each mode of the window."""
