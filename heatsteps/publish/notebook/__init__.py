"""Notebooks, in which a derivation is made again, move by move, in live cells."""
