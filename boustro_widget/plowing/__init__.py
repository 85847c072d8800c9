"""This layer holds the plow rule, and the fields and transforms that it makes."""
