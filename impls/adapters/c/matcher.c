// Your matcher. rxcheck_adapter.h lists the functions that it may have.

#include "rxcheck_adapter.h"
// The adapter comes first, as it asks for POSIX.
#include <locale.h>
#include <regex.h>

static int run(const char* pattern, const char* subject, int start, int* spans, int wantsGroups) {
  regex_t regex;
  const int flags =
      (strchr(rxcheckFlags, 'i') ? REG_ICASE : 0) | (strchr(rxcheckFlags, 'm') ? REG_NEWLINE : 0);
  const int error = regcomp(&regex, pattern, REG_EXTENDED | flags);
  if (error != 0) {
    regerror(error, &regex, rxcheckMessage, sizeof rxcheckMessage);
    return RXCHECK_REFUSED;
  }
  static regmatch_t groups[RXCHECK_MOST_SPANS];
  size_t count = wantsGroups && regex.re_nsub < RXCHECK_MOST_SPANS ? regex.re_nsub + 1 : 1;
  groups[0].rm_so = start;
  groups[0].rm_eo = (int)strlen(subject);
  if (regexec(&regex, subject, count, groups, start > 0 ? REG_STARTEND : 0) != 0) count = 0;
  for (size_t group = 0; group < count; ++group) {
    spans[2 * group] = groups[group].rm_so;
    spans[2 * group + 1] = groups[group].rm_eo;
  }
  regfree(&regex);
  return (int)count;
}

static int find(const char* pattern, const char* subject, int start, int* spans) {
  return run(pattern, subject, start, spans, 1);
}

static int match(const char* pattern, const char* subject) {
  int span[2];
  const int found = run(pattern, subject, 0, span, 0);
  return found > 0 ? span[0] == 0 && subject[span[1]] == 0 : found;
}

static int search(const char* pattern, const char* subject) {
  int span[2];
  return run(pattern, subject, 0, span, 0);
}

int main(void) {
  setlocale(LC_ALL, "");
  const RxcheckMatcher matcher = {match, search, NULL, NULL};
  rxcheckGroupFinder = find;
  return rxcheckServe(&matcher);
}
