"""Where things go: the course of each line, and the place of each label. Nothing here needs Qt."""
