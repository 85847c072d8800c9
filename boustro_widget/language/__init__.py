"""Reads formulas, recurrences and generating functions. Nothing is run as code."""
