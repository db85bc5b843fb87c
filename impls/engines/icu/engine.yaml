summary: ICU's RegexMatcher
package: libicu-dev
library: icu-i18n icu-uc
exec: rxcheck-icu
flavor: icu
# Its classes are Unicode's, so [[:punct:]] lacks signs such as $.
features: [Match, Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, Unicode,
  UnicodeCase, UnicodeWord, Property, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive]
reproducer: >-
  echo 'int main(int, char** v) {
  using namespace icu; UErrorCode e = U_ZERO_ERROR; auto s = UnicodeString::fromUTF8(v[2]);
  RegexMatcher m(UnicodeString::fromUTF8(v[1]), s,
  0{i} | UREGEX_CASE_INSENSITIVE{/i}{m} | UREGEX_MULTILINE{/m}{s} | UREGEX_DOTALL{/s}, e);
  if (U_FAILURE(e)) return !puts(u_errorName(e));
  {all}while (m.find(e)) printf("(%d,%d) ", m.start(e), m.end(e)); return !puts("");
  {/all}{from}for (int at = 0; at <= s.length(); at++) if (m.find(at, e))
  printf("from %d: (%d,%d) ", at, m.start(e), m.end(e)); return !puts("");
  {/from}if (!({x}true ? m.matches(e) : {/x}m.find(e))) return !puts("no match");
  for (int g = 0; g <= m.groupCount(); g++) printf("(%d,%d)", m.start(g, e), m.end(g, e)); puts("");
  }' | {compiler} -xc++ -include cstdio -include unicode/regex.h - -o repro -licui18n -licuuc
  && ./repro {pattern} {subject}
