"""The plow rule, and the fields and transforms that it makes."""
