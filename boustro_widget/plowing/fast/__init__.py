"""These shortcuts give the same numbers as plowing, in less time."""
