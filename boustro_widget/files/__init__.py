"""This package reads and writes terms and tables, however a person or a program saved them."""
