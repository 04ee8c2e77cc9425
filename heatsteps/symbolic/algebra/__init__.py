"""Algebra that keeps the order in which a person wrote."""
