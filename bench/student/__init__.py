"""A matcher in the style of a student's project, with planted faults."""
