"""Faults in bytes, invalid UTF-8, replace, split and partial matching, planted round Python's re."""
