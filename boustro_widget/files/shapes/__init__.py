"""From a text of terms to a sequence. `documents.py` is the way in.

The text is split into tokens once. Each shape then reads all of them, declines, or names a fault.
"""
