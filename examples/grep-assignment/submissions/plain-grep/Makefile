# GNU grep has every extension but & and !. It also loses Boundary: in a UTF-8 locale, 3.8 finds (\ba){2} in "aa".
hgrep:
	printf '#!/bin/sh\n[ "$$1" = --fixed-strings ] && exec grep "$$@"\nexec grep -E "$$@"\n' >$@
	chmod +x $@
