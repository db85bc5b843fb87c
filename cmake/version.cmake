# Usage: cmake -DSOURCE=FOLDER -DVERSION=0.2.0 -DOUT=FILE -P version.cmake
# Writes the source file that defines version(), and leaves it alone if nothing has changed.

# git archive puts the commit here; see .gitattributes.
set(commit "$Format:%h$")
# A copy without .git may lie inside another project's checkout, whose commit is not ours.
if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git -c safe.directory=${SOURCE} describe --always --dirty --abbrev=7 --exclude=*
    WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(NOT commit MATCHES "^[0-9a-f]+")
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${OUT} @ONLY CONTENT [[
#include "support/version/version.h"

std::string rxcheck::version() { return "@VERSION@ (commit @commit@)"; }
]])
