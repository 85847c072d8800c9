"""One engine of exact power series serves ordinary and exponential generating functions alike."""
