"""Searches for the best route: Little's tree, and the optimal solver."""
