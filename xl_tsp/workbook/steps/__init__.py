"""The sheets of the iterations. Each takes its matrix from the one before, so that all of them are live."""
