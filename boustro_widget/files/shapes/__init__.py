"""This package reads the terms in a text. Start at `read_document`, in `documents.py`.

A shape is a layout of terms, such as a list or a table. The text is split into tokens, and each
shape then reads all of them, declines, or names a fault.
"""
