"""An engine with faults that only a long subject shows."""
