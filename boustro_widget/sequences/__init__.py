"""Whatever a user has becomes one type of lazy sequence here, which knows how it was made."""
