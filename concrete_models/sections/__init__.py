"""Cross-sections in bending: with a rectangular stress block, or with full material laws."""
