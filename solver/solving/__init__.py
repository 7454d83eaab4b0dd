"""Finding χw: the table of algorithms, the default solver and its rivals, and running one of them to a result."""
