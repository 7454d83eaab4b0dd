"""Going through every small instance: a claim is tested on each, or a value is tallied."""
