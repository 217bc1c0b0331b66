"""The loads of a truss as named actions."""
