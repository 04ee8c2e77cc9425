"""The route that a handout shows, from the results to the numbers."""
