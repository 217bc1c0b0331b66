"""What every other module may use: errors, files, progress and array types."""
