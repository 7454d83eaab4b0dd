"""Inner loops that run as machine code when there is some, and as plain Python until then, with the same results."""
