"""The plow rule and what follows from it. Nothing here knows of text, widgets or pictures."""
