summary: Oniguruma, with Perl's syntax, in ASCII
package: libonig-dev
exec: rxcheck-oniguruma ascii
flavor: onig-perl
# The server has PERL_NG's operators, but not its ways with names.
rules: {plain-beside-named: captures, repeated-name: refused, property: open}
features: [Search, Span, Groups, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Empty, Boundary, NonBoundary, Shorthand, Lazy,
  NonCapturing, Named, CodeEscape, InlineFlags, TextAnchor, Newline, Multiline, DotAll, FindAll, Offset,
  Lookahead, Lookbehind, LongLookbehind, Backref, Atomic, Possessive, Conditional, Recursion]
reproducer: >-
  echo 'int main(int, char** v) {
  OnigEncoding c = ONIG_ENCODING_ASCII; onig_initialize(&c, 1); OnigRegex r;
  auto y = *ONIG_SYNTAX_PERL; y.op2 |= ONIG_SYNTAX_PERL_NG->op2; y.behavior |= ONIG_SYN_DIFFERENT_LEN_ALT_LOOK_BEHIND;
  auto p = (UChar*)v[1], s = (UChar*)v[2], e = s + __builtin_strlen(v[2]);
  if (onig_new(&r, p, p + __builtin_strlen(v[1]), 0{i} | ONIG_OPTION_IGNORECASE{/i}{m}
  | ONIG_OPTION_NEGATE_SINGLELINE{/m}{s} | ONIG_OPTION_MULTILINE{/s}, c, &y, 0))
  return !puts("error"); auto m = onig_region_new();
  {many}for (auto at = s; at <= e; at++) if (*at >> 6 != 2 && onig_search(r, s, e, at, e, m, 0) >= 0)
  printf("from %td: (%d,%d) ", at - s, *m->beg, *m->end); return !puts("");
  {/many}if (onig_search(r, s, e, s, e, m, 0) < 0) return !puts("no match");
  for (int g = 0; g < m->num_regs; g++) printf("(%d,%d)", m->beg[g], m->end[g]); puts("");
  }' | {compiler} -xc++ -include cstdio -include oniguruma.h - -o repro -lonig
  && ./repro {pattern} {subject}
