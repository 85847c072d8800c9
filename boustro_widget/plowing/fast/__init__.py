"""Shortcuts that give what plowing gives, in less time."""
