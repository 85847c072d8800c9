"""This layer draws still pictures in text, LaTeX and matplotlib."""
