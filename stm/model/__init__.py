"""The description of a truss: its nodes, members, loads and bars."""
