// The grammar of the command line. CLI11 is slow to compile, so this is the only file that includes it.
#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "harness/cli/commands.h"
#include "regex/error.h"
#include "regex/text.h"

namespace rxcheck {
namespace {

constexpr int kCouldNotRun = 2;

void add(CLI::App& command, const std::string& name, const std::string& value, Flag& flag,
         const std::string& help) {
  command
      .add_option_function<std::string>(
          name, [&flag](const std::string& text) { flag = text; }, help)
      ->type_name(value);
}

void add(CLI::App& command, const std::string& name, std::vector<std::string>& files,
         const std::string& help) {
  command.add_option(name, files, help)->type_name("FILE")->allow_extra_args(false);
}

void addOperand(CLI::App& command, const std::string& name, std::string& text, const std::string& help) {
  command.add_option(name, text, help)->type_name("")->required();
}

void add(CLI::App& command, ProfileFlags& flags) {
  add(command, "--features", "A,B", flags.features, "Use only these features; see rxcheck list");
  add(command, "--without", "X,Y", flags.without, "Drop parts of the core, such as Alt or Star");
  add(command, "--alphabet", "CHARS", flags.alphabet, "Use only these characters [printable ASCII]");
  add(command, "--max-pattern", "N", flags.maxPattern, "The longest pattern [300]");
  add(command, "--max-subject", "N", flags.maxSubject, "The longest subject [300]");
}

void add(CLI::App& command, TargetFlags& flags) {
  command.add_option("TARGET", flags.names, "Built-in targets; see rxcheck list")->type_name("");
  add(command, "--exec", "COMMAND", flags.exec, "A program that speaks the line protocol; no shell is run");
  add(command, flags.profile);
  add(command, "--timeout", "TIME", flags.timeout, "The target's time for one request [2s]");
  add(command, "--memory", "SIZE", flags.memory, "The target's memory [1G]");
}

template <typename Flags>
CLI::App& addCommand(CLI::App& app, int& status, int (*run)(const Flags&), const Flags& flags,
                     const std::string& name, const std::string& summary, const std::string& footer) {
  return *app.add_subcommand(name, summary)->footer(footer)->callback([&status, run, &flags] {
    status = run(flags);
  });
}

void describeRun(CLI::App& run, RunFlags& flags) {
  add(run, flags.targets);
  add(run, "--seed", "N", flags.seed, "The same seed gives the same findings [a fresh one]");
  add(run, "--cases", "N", flags.cases, "Patterns for each target [2000; no limit under --time]");
  add(run, "--time", "TIME", flags.time, "Stop after this long, shared among the targets");
  add(run, "--jobs", "N", flags.jobs,
      "Threads, each with its own process of the target [the cores, up to 8]");
  run.add_flag("--fail-fast", flags.failFast, "Stop at the first finding");
  add(run, "--corpus", flags.corpora, "Saved cases to run first; repeatable");
  add(run, "--report", flags.reports, "Where to write the report; repeatable [rxcheck-report.yaml]");
}

void describeExplain(CLI::App& explain, ExplainFlags& flags) {
  addOperand(explain, "PATTERN", flags.pattern, "A regex");
  addOperand(explain, "SUBJECT", flags.subject, "The text to match");
  add(explain, flags.targets);
  add(explain, "--op", "OP", flags.op, "match, search, parse or simplify [match]");
  add(explain, "--dialect", "NAME", flags.dialect, "How PATTERN is written: ere, pcre or ecma [ere]");
}

void describeEquiv(CLI::App& equiv, EquivFlags& flags) {
  addOperand(equiv, "LEFT", flags.left, "A regex");
  addOperand(equiv, "RIGHT", flags.right, "Another");
  add(equiv, "--alphabet", "CHARS", flags.alphabet,
      "Compare only strings of these characters [printable ASCII]");
}

void describeGen(CLI::App& gen, GenFlags& flags) {
  add(gen, flags.profile);
  add(gen, "--seed", "N", flags.seed, "The same seed gives the same cases [a fresh one]");
  add(gen, "--cases", "N", flags.cases, "How many patterns [200]");
  add(gen, "--out", "FILE", flags.out, "Where to write them [standard output]");
}

// CLI11 only says that an argument was not expected, so look for what it was meant to be.
[[noreturn]] void explainUsageError(CLI::App& app, const CLI::ParseError& error) {
  CLI::App& command = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
  const std::vector<std::string> extras = app.remaining(true);
  std::vector<std::string> known;
  if (!extras.empty() && extras[0].starts_with("--") && extras[0].size() > 2) {
    for (const CLI::Option* option : command.get_options()) {
      if (option->nonpositional()) known.push_back(option->get_name());
    }
    lookUp("option", split(extras[0], '=')[0], known);
  } else if (!extras.empty() && &command == &app) {
    for (const CLI::App* other : app.get_subcommands({})) known.push_back(other->get_name());
    lookUp("command", extras[0], known);
  }
  const bool dashed = !extras.empty() && extras[0].starts_with('-');
  throw Error(fmt::format("{}{}; see rxcheck{} --help", visible(error.what()),
                          dashed ? "; put -- before a pattern or subject that starts with -" : "",
                          &command == &app ? "" : " " + command.get_name()));
}

int runCommandLine(int argc, char** argv) {
  CLI::App app("Finds the smallest case on which a regex matcher is wrong.", "rxcheck");
  app.set_version_flag("--version", "rxcheck " RXCHECK_VERSION);
  app.require_subcommand(1);
  app.get_formatter()->column_width(26);
  app.footer(R"(Examples:
  rxcheck run                                 cross-check the built-in matchers
  rxcheck run faulty-pike                     see what a finding looks like
  rxcheck run --exec 'python3 my_regex.py'    test your own matcher

Exit status: 0 nothing found, 1 findings, 2 the run could not be made.)");

  int status = 0;
  RunFlags run;
  describeRun(addCommand(app, status, runCommand, run, "run", "Test matchers on generated and saved cases",
                         R"(Examples:
  rxcheck run
  rxcheck run python --time 1m
  rxcheck run --exec './my-regex' --features Match,Set,Rep --seed 42
  rxcheck run derivative --corpus corpora/textbook.yaml --cases 0)"),
              run);

  ExplainFlags explain;
  describeExplain(addCommand(app, status, explainCommand, explain, "explain",
                             "Show every matcher's answer to one case, and why", R"(Examples:
  rxcheck explain '(a|b)c*' 'acc'
  rxcheck explain 'ab*' 'a' faulty-pike --op search
  rxcheck explain --exec './my-regex' -- '-+' '--'

Exits 1 if a target's answer is wrong.)"),
                  explain);

  EquivFlags equiv;
  describeEquiv(addCommand(app, status, equivCommand, equiv, "equiv",
                           "Decide whether two patterns match the same strings", R"(Examples:
  rxcheck equiv '(a|b)*' '(a*b*)*'
  rxcheck equiv 'a{2,}' 'a+'

Exits 1, with the shortest string that separates them, if they differ.)"),
                equiv);

  GenFlags gen;
  describeGen(addCommand(app, status, genCommand, gen, "gen",
                         "Write generated cases, with answers, as a corpus", R"(Examples:
  rxcheck gen --features Match,Set,Rep --seed 1 --out cases.yaml)"),
              gen);

  app.add_subcommand("list", "List the built-in targets and the features")->callback([&status] {
    status = listCommand();
  });

  if (argc < 2) {
    std::fputs(app.help().c_str(), stderr);
    return kCouldNotRun;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& helpOrVersion) {
    return app.exit(helpOrVersion);
  } catch (const CLI::ParseError& error) {
    explainUsageError(app, error);
  }
  return status;
}

}  // namespace
}  // namespace rxcheck

int main(int argc, char** argv) {
  try {
    const int status = rxcheck::runCommandLine(argc, argv);
    if (status == 0 && (std::fflush(stdout) != 0 || (std::ferror(stdout) != 0 && errno != EPIPE))) {
      throw rxcheck::Error("cannot write to standard output");
    }
    return status;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "rxcheck: %s\n", error.what());
    return rxcheck::kCouldNotRun;
  }
}
