// Your matcher. rxcheck_adapter.h lists the functions that it may have.

#include "rxcheck_adapter.h"
// The adapter comes first, as it asks for POSIX.
#include <regex.h>

static int find(const char* pattern, const char* subject, regmatch_t* span) {
  regex_t regex;
  if (regcomp(&regex, pattern, REG_EXTENDED) != 0) return RXCHECK_REFUSED;
  const int found = regexec(&regex, subject, 1, span, 0) == 0;
  regfree(&regex);
  return found;
}

static int match(const char* pattern, const char* subject) {
  regmatch_t span;
  const int found = find(pattern, subject, &span);
  return found == 1 ? span.rm_so == 0 && subject[span.rm_eo] == 0 : found;
}

static int search(const char* pattern, const char* subject) {
  regmatch_t span;
  return find(pattern, subject, &span);
}

int main(void) {
  const RxcheckMatcher matcher = {match, search, NULL, NULL};
  return rxcheckServe(&matcher);
}
