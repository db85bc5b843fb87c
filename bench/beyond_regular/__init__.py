"""A backtracker with faults that can be switched on, in the features beyond regular."""
