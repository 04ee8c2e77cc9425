"""The maths font: its subset for a page, and its outlines for a figure."""
