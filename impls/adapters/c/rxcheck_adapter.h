// Serves a matcher to rxcheck, from C or C++. Include this first, and return rxcheckServe() from main().
// What the matcher prints goes to standard error.

#ifndef RXCHECK_ADAPTER_H
#define RXCHECK_ADAPTER_H

#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// What match and search may return besides 1 and 0: the pattern is malformed, or the case is too large.
enum { RXCHECK_REFUSED = -1, RXCHECK_LIMIT = -2 };

// Each function brings a feature, and any may be NULL. The last two return text from malloc(), or NULL to
// refuse.
typedef struct {
  int (*match)(const char* pattern, const char* subject);   // Match: does the whole subject match
  int (*search)(const char* pattern, const char* subject);  // Search: does some part of it match
  char* (*reprint)(const char* pattern);                    // Parsing: parse it, and print it again
  char* (*simplify)(const char* pattern);                   // Simplify: print a simpler, equivalent one
} RxcheckMatcher;

// Cuts the next field off the line; NULL after the last. Unlike strtok(), it keeps empty fields.
static char* rxcheckField(char** rest) {
  char* field = *rest;
  *rest = field ? strchr(field, '\t') : NULL;
  if (*rest) *(*rest)++ = 0;
  return field;
}

// Writes a digit for each subject. Returns 0, or the first thing that `test` returns that is not a verdict.
static int rxcheckTestAll(int (*test)(const char*, const char*), const char* pattern, char* subjects,
                          char* digits) {
  for (const char* subject; (subject = rxcheckField(&subjects)) != NULL;) {
    const int result = test ? test(pattern, subject) : RXCHECK_REFUSED;
    if (result < 0) return result;
    *digits++ = result ? '1' : '0';
  }
  return 0;
}

static void rxcheckReply(const RxcheckMatcher* matcher, char* line, FILE* replies) {
  char* digits = (char*)calloc(strlen(line) + 1, 1);
  const char* request = rxcheckField(&line);
  const char* pattern = rxcheckField(&line);
  const int simplifies = strcmp(request, "simplify") == 0;
  const int prints = simplifies || strcmp(request, "parse") == 0;
  char* (*print)(const char*) = simplifies ? matcher->simplify : matcher->reprint;
  char* printed = prints && print ? print(pattern) : NULL;

  const int result = prints && !printed
                         ? RXCHECK_REFUSED
                         : rxcheckTestAll(strcmp(request, "search") == 0 ? matcher->search : matcher->match,
                                          simplifies ? printed : pattern, line, digits);
  if (result < 0) {
    fputs(result == RXCHECK_LIMIT ? "limit\ttoo large\n" : "error\trefused\n", replies);
  } else {
    fprintf(replies, "ok\t%s%s%s\n", prints ? printed : "", prints ? "\t" : "", digits);
  }
  free(printed);
  free(digits);
}

static int rxcheckServe(const RxcheckMatcher* matcher) {
  FILE* replies = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  char* line = NULL;
  for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0; fflush(replies)) {
    line[strcspn(line, "\n")] = 0;
    if (strncmp(line, "hello\t", 6) == 0) {
      fputs("ok\n", replies);
    } else {
      rxcheckReply(matcher, line, replies);
    }
  }
  free(line);
  return 0;
}

#endif
