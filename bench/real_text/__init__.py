"""Faults in real text: Unicode, line ends, flags and find-all, planted round Python's re."""
