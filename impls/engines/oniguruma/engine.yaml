summary: Oniguruma, with Perl's syntax
package: libonig-dev
library: oniguruma
exec: rxcheck-oniguruma
flavor: onig
features: [Search, Span, Groups,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy]
reproducer: >-
  echo 'int main(int, char** v) {
  OnigEncoding c = ONIG_ENCODING_ASCII; onig_initialize(&c, 1); OnigRegex r;
  auto p = (UChar*)v[1], s = (UChar*)v[2], e = s + __builtin_strlen(v[2]);
  if (onig_new(&r, p, p + __builtin_strlen(v[1]), 0{i} | ONIG_OPTION_IGNORECASE{/i}, c, ONIG_SYNTAX_PERL, 0))
  return !puts("error"); auto m = onig_region_new();
  if (onig_search(r, s, e, s, e, m, 0) < 0) return !puts("no match");
  for (int g = 0; g < m->num_regs; g++) printf("(%d,%d)", m->beg[g], m->end[g]); puts("");
  }' | {compiler} -xc++ -include cstdio -include oniguruma.h - -o repro -lonig
  && ./repro {pattern} {subject}
