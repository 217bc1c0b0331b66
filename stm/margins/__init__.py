"""The failure modes of a truss as margins over random variables."""
