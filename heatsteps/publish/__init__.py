"""Files from problems: each format, and notebooks, books and class sets."""
