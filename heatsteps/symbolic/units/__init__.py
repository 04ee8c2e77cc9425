"""Units and dimensions, and how units are read."""
