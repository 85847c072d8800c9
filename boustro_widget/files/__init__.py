"""Reads and writes terms, however a person or a program saved them."""
