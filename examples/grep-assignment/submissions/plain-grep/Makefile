# GNU grep has every extension but & and !.
hgrep:
	printf '#!/bin/sh\n[ "$$1" = --fixed-strings ] && exec grep "$$@"\nexec grep -E "$$@"\n' >$@
	chmod +x $@
