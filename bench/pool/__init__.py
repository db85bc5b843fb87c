"""One regex matcher with switchable engines and faults, for measuring what rxcheck finds. See serve.py."""
