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

// What a function may return besides a verdict: the pattern is malformed, the case is too large, or the
// pattern is valid and is refused on purpose.
enum { RXCHECK_REFUSED = -1, RXCHECK_LIMIT = -2, RXCHECK_UNSUPPORTED = -3 };

// Before you return one of those, or NULL, you may write the reason here, as with snprintf().
static char rxcheckMessage[200];

// Each function brings a feature, and any may be NULL. Text is UTF-8. reprint and simplify return text from
// malloc(), or NULL to refuse.
typedef struct {
  int (*match)(const char* pattern, const char* subject);   // Match: does the whole subject match
  int (*search)(const char* pattern, const char* subject);  // Search: does some part of it match
  char* (*reprint)(const char* pattern);                    // Parsing: parse it, and print it again
  char* (*simplify)(const char* pattern);                   // Simplify: print a simpler, equivalent one
} RxcheckMatcher;

// Set this for Span, FindAll and Offset. It is as search, but from the byte `start`, and fills in the match's
// start and end.
static int (*rxcheckFinder)(const char* pattern, const char* subject, int start, int* span) = NULL;

// Or set this, for Groups too. It fills in a start and an end for the match and then for each group, or -1
// twice for a group that is not set. It returns how many of those pairs there are, up to RXCHECK_MOST_SPANS,
// or 0.
enum { RXCHECK_MOST_SPANS = 1000 };
static int (*rxcheckGroupFinder)(const char* pattern, const char* subject, int start, int* spans) = NULL;

// Set these for Replace, Split and Prefix. The first two hand the result, or each piece, to rxcheckGive(),
// and return 0. The third says whether the subject can be extended to a whole match.
static int (*rxcheckReplacer)(const char* pattern, const char* replacement, const char* subject) = NULL;
static int (*rxcheckSplitter)(const char* pattern, const char* subject) = NULL;
static int (*rxcheckPrefixTest)(const char* pattern, const char* subject) = NULL;

// With IgnoreCase, Multiline, DotAll or Bytes, the flags of the call in hand: any of i, m, s and b.
static const char* rxcheckFlags = "";
// With Bytes or InvalidUtf8, a text may have a zero byte in it, and these are the lengths.
static size_t rxcheckPatternLength = 0;
static size_t rxcheckReplacementLength = 0;
static size_t rxcheckSubjectLength = 0;

static FILE* rxcheckTexts = NULL;
static const char* rxcheckAfterText = "";

static inline void rxcheckGive(const char* text, size_t length) {
  for (size_t at = 0; at < length; ++at) fprintf(rxcheckTexts, "%%%02X", text[at] & 0xff);
  fputs(rxcheckAfterText, rxcheckTexts);
}

// Cuts the next field off the line, and decodes it; NULL after the last. Unlike strtok(), it keeps empty
// fields.
static char* rxcheckField(char** rest, size_t* length) {
  char* field = *rest;
  *rest = field ? strchr(field, '\t') : NULL;
  if (*rest) *(*rest)++ = 0;
  char* to = field;
  for (const char* from = field; from && *from; ++from) {
    if (*from == '%' && from[1] && from[2]) {
      const char code[] = {from[1], from[2], 0};
      from += 2;
      *to++ = (char)strtol(code, NULL, 16);
    } else {
      *to++ = *from;
    }
  }
  if (to) *to = 0;
  if (length) *length = field ? (size_t)(to - field) : 0;
  return field;
}

static void rxcheckEscape(const char* text, FILE* out) {
  for (; *text; ++text)
    fprintf(out, *text < ' ' || *text > '~' || *text == '%' ? "%%%02X" : "%c", *text & 0xff);
}

// A byte that does not start a whole character of UTF-8 counts as one. So does a lone surrogate.
static int rxcheckNextCharacter(const char* subject, int at) {
  const int first = subject[at] & 0xff;
  if (first < 0xc2 || first > 0xf4 || strchr(rxcheckFlags, 'b')) return at + 1;
  const int length = 2 + (first >= 0xe0) + (first >= 0xf0);
  long code = first & (0x7f >> length);
  for (int next = at + 1; next < at + length; ++next) {
    if ((subject[next] & 0xc0) != 0x80) return at + 1;
    code = code << 6 | (subject[next] & 0x3f);
  }
  const int isOverlong = length > 2 && code < (length == 3 ? 0x800 : 0x10000);
  return at + (isOverlong || code > 0x10ffff ? 1 : length);
}

// These three write one subject's part of a reply. They return what the matcher did, if that was no verdict.
static int rxcheckTest(int (*test)(const char*, const char*), const char* pattern, const char* subject,
                       FILE* out) {
  const int result = test ? test(pattern, subject) : RXCHECK_REFUSED;
  fputc(result ? '1' : '0', out);
  return result;
}

static int rxcheckCall(const char* pattern, const char* replacement, const char* subject, FILE* out) {
  rxcheckTexts = out;
  rxcheckAfterText = replacement ? "" : ";";
  fputc('\t', out);
  if (replacement) return rxcheckReplacer ? rxcheckReplacer(pattern, replacement, subject) : RXCHECK_REFUSED;
  return rxcheckSplitter ? rxcheckSplitter(pattern, subject) : RXCHECK_REFUSED;
}

static int rxcheckFind(const char* op, const char* pattern, const char* subject, FILE* out) {
  const int findsAll = strcmp(op, "find-all") == 0;
  const int fromEach = strcmp(op, "find-from") == 0;
  for (int start = 0; start <= (int)rxcheckSubjectLength;) {
    static int span[2 * RXCHECK_MOST_SPANS];
    const int result = rxcheckGroupFinder ? rxcheckGroupFinder(pattern, subject, start, span)
                       : rxcheckFinder    ? rxcheckFinder(pattern, subject, start, span)
                                          : RXCHECK_REFUSED;
    if (result < 0 || (!result && start > 0 && !fromEach)) return result;
    fprintf(out, result ? "%c%d,%d" : "%c-", start == 0 ? '\t' : ' ', span[0], span[1]);
    for (int at = 2; rxcheckGroupFinder && !findsAll && !fromEach && at < 2 * result; at += 2)
      fprintf(out, ";%d,%d", span[at], span[at + 1]);
    if (!fromEach && (!findsAll || !result || span[1] < start || span[1] > (int)rxcheckSubjectLength)) break;
    start = fromEach                               ? rxcheckNextCharacter(subject, start)
            : span[0] < span[1] && span[1] > start ? span[1]
                                                   : rxcheckNextCharacter(subject, span[1]);
  }
  return 0;
}

static void rxcheckReply(const RxcheckMatcher* matcher, char* line, FILE* replies) {
  char* op = rxcheckField(&line, NULL);
  char* slash = strchr(op, '/');
  rxcheckFlags = slash ? slash + 1 : "";
  if (slash) *slash = 0;
  const char* pattern = rxcheckField(&line, &rxcheckPatternLength);
  const char* replacement =
      strcmp(op, "replace") == 0 ? rxcheckField(&line, &rxcheckReplacementLength) : NULL;
  const int calls = replacement || strcmp(op, "split") == 0;
  int (*test)(const char*, const char*) = strcmp(op, "search") == 0   ? matcher->search
                                          : strcmp(op, "prefix") == 0 ? rxcheckPrefixTest
                                                                      : matcher->match;
  rxcheckMessage[0] = 0;
  const int finds = strncmp(op, "find", 4) == 0;
  const int simplifies = strcmp(op, "simplify") == 0;
  const int prints = simplifies || strcmp(op, "parse") == 0;
  char* (*print)(const char*) = simplifies ? matcher->simplify : matcher->reprint;
  char* printed = prints && print ? print(pattern) : NULL;
  int result = prints && !printed ? RXCHECK_REFUSED : 0;
  if (simplifies && printed) rxcheckPatternLength = strlen(printed);

  char* text = NULL;
  size_t size = 0;
  FILE* out = open_memstream(&text, &size);
  fputs(finds || calls ? "ok" : "ok\t", out);
  if (printed) rxcheckEscape(printed, out);
  if (printed) fputc('\t', out);
  for (const char* subject; result >= 0 && (subject = rxcheckField(&line, &rxcheckSubjectLength)) != NULL;) {
    result = finds   ? rxcheckFind(op, pattern, subject, out)
             : calls ? rxcheckCall(pattern, replacement, subject, out)
                     : rxcheckTest(test, simplifies ? printed : pattern, subject, out);
  }
  fclose(out);
  if (result >= 0) {
    fputs(text, replies);
  } else {
    fputs(result == RXCHECK_LIMIT         ? "limit\t"
          : result == RXCHECK_UNSUPPORTED ? "unsupported\t"
                                          : "error\t",
          replies);
    rxcheckEscape(rxcheckMessage[0]         ? rxcheckMessage
                  : result == RXCHECK_LIMIT ? "too large"
                                            : "refused",
                  replies);
  }
  fputc('\n', replies);
  rxcheckFlags = "";
  free(printed);
  free(text);
}

static int rxcheckServe(const RxcheckMatcher* matcher) {
  FILE* replies = fdopen(dup(STDOUT_FILENO), "w");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  char* line = NULL;
  for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0; fflush(replies)) {
    line[strcspn(line, "\n")] = 0;
    if (strncmp(line, "hello\t", 6) == 0) {
      // The loop of find-all is this file's own. With no finder, the flavor says how the matcher goes on.
      fprintf(replies, "ok\tprotocol=2%s\twithout=%s%s%s%s\n",
              rxcheckFinder || rxcheckGroupFinder ? "\tafter-empty=step" : "",
              rxcheckReplacer ? "" : "Replace,", rxcheckSplitter ? "" : "Split,",
              rxcheckPrefixTest ? "" : "Prefix,",
              rxcheckGroupFinder ? ""
              : rxcheckFinder    ? "Groups"
                                 : "Groups,Span,FindAll,Offset");
    } else {
      rxcheckReply(matcher, line, replies);
    }
  }
  free(line);
  return 0;
}

#endif
