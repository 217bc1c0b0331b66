"""Reading and writing files: text, TOML, JSON and drawings."""
