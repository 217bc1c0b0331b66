"""Quadratic response surfaces, for margins that take seconds or hours to evaluate."""
