"""From the text of a claim to an equation."""
