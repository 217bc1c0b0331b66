"""What the check of a whole panel keeps and says: its records, assumptions and warnings."""
