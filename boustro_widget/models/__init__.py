"""A widget consists of a model, which knows the numbers, and a state, which says what is shown."""
