"""Finds which sequence some terms are, or which transform of one."""
