"""The description of a panel: its shape and its materials."""
