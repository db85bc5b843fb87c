# The model solution is rxgrep, which must be on PATH.
hgrep:
	printf '#!/bin/sh\nexec %s --boolean "$$@"\n' "$$(command -v rxgrep)" >$@
	chmod +x $@
