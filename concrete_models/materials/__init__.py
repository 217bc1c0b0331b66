"""Concrete, steel and fibres: their input tables, their laws and their plots."""
