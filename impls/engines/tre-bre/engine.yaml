summary: TRE with basic regexes
package: libtre-dev
exec: rxcheck-tre bre
flavor: posix
# Its README says that it has no collating elements.
rules: {collating: open}
dialect: bre
# Back-references are tested only here. With them, its answers vary from run to run.
features: [Search, Span, Groups, Syntax,
  Set, Rep, Any, Range, NegSet, Class, Escape, Anchor, IgnoreCase, Backref]
reproducer: >-
  echo 'int main(int, char** v) {
  setlocale(LC_ALL, "C.UTF-8"); regex_t r; regmatch_t m[99];
  if (tre_regcomp(&r, v[1], 0{i} | REG_ICASE{/i}{m} | REG_NEWLINE{/m})) return !puts("error");
  if (tre_regexec(&r, v[2], 99, m, 0)) return !puts("no match");
  for (size_t g = 0; g <= r.re_nsub; g++) printf("(%d,%d)", m[g].rm_so, m[g].rm_eo); puts("");
  }' | {compiler} -xc++ -include cstdio -include clocale -include tre/tre.h - -o repro -ltre
  && ./repro {pattern} {subject}
