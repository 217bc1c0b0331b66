"""The drawing of a truss."""
