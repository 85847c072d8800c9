"""Exact power series, for ordinary and exponential generating functions alike."""
