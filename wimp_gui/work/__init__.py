"""Everything slow, done in child processes so that the window stays fluid."""
