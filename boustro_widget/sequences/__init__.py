"""Turns whatever a user has into one lazy sequence type, and writes sequences out again."""
