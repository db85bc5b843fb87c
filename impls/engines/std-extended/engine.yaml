summary: C++'s std::regex with POSIX extended syntax
package: g++
exec: rxcheck-std-ecma extended
flavor: posix
# To C++, [[=a=]] also takes A.
rules: {collating: open}
# The C++ standard takes POSIX's grammar, and says little of its groups.
features: [Match, Search, Span, Syntax,
  Set, Rep, Any, Many, Opt, Range, NegSet, Class, Escape, Anchor, InnerAnchor, IgnoreCase,
  Newline, FindAll, Offset]
reproducer: >-
  echo 'int main(int, char** v) {
  using namespace std; regex r(v[1], regex::extended{i} | regex::icase{/i}); cmatch m;
  if (!({x}true ? regex_match(v[2], m, r) : {/x}regex_search(v[2], m, r))) return !puts("no match");
  for (auto g : m) printf(g.matched ? "(%td,%td)" : "(?,?)", g.first - v[2], g.second - v[2]); puts("");
  }' | {compiler} -xc++ -include cstdio -include regex - -o repro
  && ./repro {pattern} {subject}
