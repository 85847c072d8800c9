"""This layer holds the widgets: their traits, their messages, and how they show themselves."""
