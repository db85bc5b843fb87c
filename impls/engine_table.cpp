#include "impls/engine_table.h"

#include <fmt/core.h>

#include <filesystem>

#include "impls/embedded.h"
#include "impls/external/exec_target.h"
#include "impls/external/keeper.h"

namespace rxcheck {
namespace {

using Words = std::vector<std::string>;

Words server(const std::string& library, const std::string& mode = "") {
  std::error_code unknown;
  Words command = {
      std::filesystem::read_symlink("/proc/self/exe", unknown).replace_filename("rxcheck-" + library)};
  if (!mode.empty()) command.push_back(mode);
  return command;
}

std::string script(const std::string& name) { return std::string(embeddedFile("engines/scripts/" + name)); }

Words grepTool(const std::string& mode) { return {"python3", "-I", "-c", script("grep_tool.py"), mode}; }

Words awk(Words command, const std::string& moreFeatures, const std::string& version) {
  command.insert(command.end(), {"-v", "more=" + moreFeatures, "-v", "tool=" + version, script("awk.awk")});
  return command;
}

// A program that gets the pattern as v[1] and the subject as v[2].
std::string compiled(const std::string& header, const std::string& body, const std::string& flags = "") {
  return fmt::format(
      "echo 'int main(int, char** v) {{ {} }}' | c++ -xc++ -include cstdio -include {} - -o repro {} && "
      "./repro {{pattern}} {{subject}}",
      body, header, flags);
}

std::string posix(const std::string& header, const std::string& prefix, const std::string& flags = "") {
  return compiled(
      header,
      fmt::format(
          R"(regex_t r; regmatch_t m[99]; if ({0}regcomp(&r, v[1], REG_EXTENDED{{i}} | REG_ICASE{{/i}})) return !puts("error"); )"
          R"(if ({0}regexec(&r, v[2], 99, m, 0)) return !puts("no match"); )"
          R"c(for (size_t g = 0; g <= r.re_nsub; g++) printf("(%d,%d)", m[g].rm_so, m[g].rm_eo); puts("");)c",
          prefix),
      flags);
}

std::string pcre2(const std::string& jit) {
  return compiled(
      "pcre2.h",
      R"(int e; size_t o; auto r = pcre2_compile((PCRE2_SPTR)v[1], -1, 0{i} | PCRE2_CASELESS{/i}{x} | PCRE2_ANCHORED | PCRE2_ENDANCHORED{/x}, &e, &o, 0); )" +
          jit +
          R"(auto d = pcre2_match_data_create(99, 0); int n = pcre2_match(r, (PCRE2_SPTR)v[2], -1, 0, 0, d, 0); auto m = pcre2_get_ovector_pointer(d); )"
          R"c(for (int g = 0; g < n; g++) printf("(%zd,%zd)", m[2 * g], m[2 * g + 1]); puts(n < 0 ? "no match" : "");)c",
      "-DPCRE2_CODE_UNIT_WIDTH=8 -lpcre2-8");
}

std::string re2(const std::string& options) {
  return compiled(
      "re2/re2.h",
      "RE2::Options o" + options +
          R"(; {i}o.set_case_sensitive(false); {/i}RE2 r(v[1], o); re2::StringPiece s(v[2]), m[99]; int n = r.NumberOfCapturingGroups() + 1; )"
          R"(auto a = RE2::UNANCHORED; {x}a = RE2::ANCHOR_BOTH; {/x}if (!r.Match(s, 0, s.size(), a, m, n)) return !puts("no match"); )"
          R"c(for (int g = 0; g < n; g++) printf(m[g].data() ? "(%td,%td)" : "(?,?)", m[g].begin() - v[2], m[g].end() - v[2]); puts("");)c",
      "-lre2");
}

std::string standard(const std::string& header, const std::string& space, const std::string& syntax,
                     const std::string& flags = "") {
  return compiled(
      header,
      fmt::format("using namespace {}; regex r(v[1], regex::{}{{i}} | regex::icase{{/i}}); cmatch m; ", space,
                  syntax) +
          R"(if (!({x}true ? regex_match(v[2], m, r) : {/x}regex_search(v[2], m, r))) return !puts("no match"); )"
          R"c(for (auto g : m) printf(g.matched ? "(%td,%td)" : "(?,?)", g.first - v[2], g.second - v[2]); puts("");)c",
      flags);
}

std::string grepLine(const std::string& command, const std::string& offsets) {
  const std::string start = "printf '%s\\n' {subjects} | " + command + "{i} -i{/i}{x} -x{/x}";
  return fmt::format("{0} -n -e {{pattern}}; {0} -o{1} -e {{pattern}}", start, offsets);
}

std::string awkLine(const std::string& command) {
  return "printf '%s\\n' {pattern} {subject} | " + command +
         R"c( 'NR == 1 { p = $0; next } { print ($0 ~ p ? "match" : "no match"), (match($0, p) ? "(" RSTART - 1 "," RSTART - 1 + RLENGTH ")" : "") }')c";
}

std::string withSection(std::string text, const std::string& name, bool kept) {
  const std::string open = "{" + name + "}";
  const std::string close = "{/" + name + "}";
  for (size_t start = 0; (start = text.find(open)) != std::string::npos;) {
    const size_t end = text.find(close, start);
    text = text.substr(0, start) + (kept ? text.substr(start + open.size(), end - start - open.size()) : "") +
           text.substr(end + close.size());
  }
  return text;
}

}  // namespace

const std::vector<Engine>& engines() {
  static const std::vector<Engine> kEngines = {
      {"glibc", "regexec() of the GNU C library", "libc6-dev", server("glibc"), posix("regex.h", "")},
      {"glibc-nosub", "the same with REG_NOSUB", "libc6-dev", server("glibc", "nosub"),
       compiled(
           "regex.h",
           R"(regex_t r; puts(regcomp(&r, v[1], REG_EXTENDED | REG_NOSUB{i} | REG_ICASE{/i}) ? "error" : regexec(&r, v[2], 0, 0, 0) ? "no match" : "match");)")},
      {"tre", "TRE", "libtre-dev", server("tre"), posix("tre/tre.h", "tre_", "-ltre")},
      {"pcre2", "PCRE2's interpreter", "libpcre2-dev", server("pcre2"), pcre2("")},
      {"pcre2-jit", "PCRE2's JIT compiler", "libpcre2-dev", server("pcre2", "jit"),
       pcre2("pcre2_jit_compile(r, PCRE2_JIT_COMPLETE); ")},
      {"re2", "RE2", "libre2-dev", server("re2"), re2("")},
      {"re2-posix", "RE2 with POSIX syntax and the longest match", "libre2-dev", server("re2", "posix"),
       re2("(RE2::POSIX)")},
      {"std-ecma", "C++'s std::regex", "g++", server("std"), standard("regex", "std", "ECMAScript")},
      {"std-extended", "the same with POSIX extended syntax", "g++", server("std", "extended"),
       standard("regex", "std", "extended")},
      {"boost", "Boost.Regex, with Perl's syntax", "libboost-regex-dev", server("boost"),
       standard("boost/regex.hpp", "boost", "perl", "-lboost_regex")},
      {"oniguruma", "Oniguruma, with Perl's syntax", "libonig-dev", server("oniguruma"),
       compiled(
           "oniguruma.h",
           R"(OnigEncoding c = ONIG_ENCODING_ASCII; onig_initialize(&c, 1); OnigRegex r; auto p = (UChar*)v[1], s = (UChar*)v[2], e = s + __builtin_strlen(v[2]); )"
           R"(if (onig_new(&r, p, p + __builtin_strlen(v[1]), 0{i} | ONIG_OPTION_IGNORECASE{/i}, c, ONIG_SYNTAX_PERL, 0)) return !puts("error"); auto m = onig_region_new(); )"
           R"c(if (onig_search(r, s, e, s, e, m, 0) < 0) return !puts("no match"); for (int g = 0; g < m->num_regs; g++) printf("(%d,%d)", m->beg[g], m->end[g]); puts("");)c",
           "-lonig")},
      {"python",
       "Python's re module",
       "python3",
       {"python3", "-I", "-c", script("python_re.py")},
       R"(python3 -c 'import re, sys; m = re.{x}fullmatch if 1 else re.{/x}search; m = m(*sys.argv[1:]{i}, re.I{/i}); print(m.regs if m else "no match")' {pattern} {subject})"},
      {"perl",
       "Perl",
       "perl",
       {"perl", "-e", script("perl.pl")},
       R"c(perl -le 'print $ARGV[1] =~ /$ARGV[0]/{i}i{/i} ? map { "($-[$_],$+[$_])" } 0 .. $#+ : "no match"' -- {pattern} {subject})c"},
      {"node",
       "JavaScript's RegExp in Node",
       "nodejs",
       {"node", "-e", script("node.cjs")},
       R"(node -p 'RegExp(process.argv[1], "d{i}i{/i}").exec(process.argv[2])?.indices ?? "no match"' -- {pattern} {subject})"},
      // Java runs source only from a file.
      {"java",
       "java.util.regex",
       "default-jdk-headless",
       {"sh", "-c", R"(printf %s "$0" >rxcheck-engine.java && exec java --source 11 rxcheck-engine.java)",
        script("JavaEngine.java")},
       R"(echo 'class R { public static void main(String[] v) { var m = java.util.regex.Pattern.compile(v[0]{i}, 2{/i}).matcher(v[1]); boolean f = {x}true ? m.matches() : {/x}m.find(); )"
       R"c(for (int g = 0; f && g <= m.groupCount(); g++) System.out.print("(" + m.start(g) + "," + m.end(g) + ")"); System.out.println(f ? "" : "no match"); } }' >R.java && java R.java {pattern} {subject})c"},
      {"gnu-grep", "GNU grep -E", "grep", grepTool("gnu"), grepLine("grep -E", "b")},
      {"busybox-grep", "BusyBox grep -E", "busybox", grepTool("busybox"), grepLine("busybox grep -E", "")},
      {"ripgrep", "ripgrep", "ripgrep", grepTool("ripgrep"), grepLine("rg --no-unicode", "b")},
      {"mawk", "mawk", "mawk", awk({"mawk", "-W", "interactive"}, "", "mawk -W version 2>&1"),
       awkLine("mawk")},
      {"gawk", "GNU awk", "gawk", awk({"gawk"}, ",Rep", "gawk --version"), awkLine("gawk")},
  };
  return kEngines;
}

std::string engineReproducer(const Engine& engine, const std::string& request) {
  const Words fields = split(request, '\t');
  const std::string line = withSection(withSection(engine.reproducer, "i", fields[0].ends_with("/i")), "x",
                                       fields[0].starts_with("match") || fields[0] == "parse");
  return Template(line).filled({{"pattern", shellQuoted(fields[1])},
                                {"subject", shellQuoted(fields.back())},
                                {"subjects", shellCommand({fields.begin() + 2, fields.end()})}});
}

Target engineTarget(const Engine& engine, const Limits& limits) {
  try {
    Target target = execTarget({engine.command, limits});
    target.name = engine.name;
    // Only a tool that is started for each pattern takes its subjects as lines.
    target.processPerRequest = Template(engine.reproducer).has("subjects");
    target.reproducer = [&engine](const Words& requests) {
      return engineReproducer(engine, requests.back());
    };
    return target;
  } catch (const CannotStart&) {
    const bool isLibrary = engine.command[0].starts_with('/');
    throw Error(fmt::format("{} is not installed; it comes with the package {}{}", engine.name,
                            engine.package, isLibrary ? ", and make engines then builds its server" : ""));
  }
}

}  // namespace rxcheck
