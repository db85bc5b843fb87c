"""A compilers-course matcher (postfix, Thompson, state sets) with model-labelled planted faults."""
