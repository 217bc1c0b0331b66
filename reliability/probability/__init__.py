"""Random variables, margins over them, targets, and the records of an analysis."""
