// Your matcher. rxcheck_adapter.h lists the functions that it may have.

#include "rxcheck_adapter.h"
// The adapter comes first, as it asks for POSIX.
#include <locale.h>
#include <regex.h>

static int find(const char* pattern, const char* subject, regmatch_t* span) {
  regex_t regex;
  const int flags =
      (strchr(rxcheckFlags, 'i') ? REG_ICASE : 0) | (strchr(rxcheckFlags, 'm') ? REG_NEWLINE : 0);
  if (regcomp(&regex, pattern, REG_EXTENDED | flags) != 0) return RXCHECK_REFUSED;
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
  setlocale(LC_ALL, "");
  const RxcheckMatcher matcher = {match, search, NULL, NULL};
  return rxcheckServe(&matcher);
}
