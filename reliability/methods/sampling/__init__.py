"""Estimates of a failure probability from samples."""
