"""A matcher with the shortcuts of mature engines, and faults in them that can be switched on."""
