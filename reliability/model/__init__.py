"""A structure, its code check with the steps of each calculation, and its whole result."""
