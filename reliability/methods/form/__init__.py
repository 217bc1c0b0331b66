"""The first-order reliability method: the design point of each margin."""
