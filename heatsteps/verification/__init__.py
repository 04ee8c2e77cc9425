"""Judges claims: whether a problem's equations imply them and, where they don't, what went wrong."""
