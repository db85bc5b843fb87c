"""Faults in a parser: slips in reading ECMAScript's syntax without the flag u, as Annex B extends it."""
