"""The Summary sheet: the best route, then the paper's tour and its iterations."""
