"""Mutation testing of the clause modules and the margins. See `__main__` for its use."""
