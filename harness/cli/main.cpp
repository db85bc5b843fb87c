// The grammar of the command line. CLI11 is slow to compile, so this is the only file that includes it.
#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "harness/cli/commands.h"
#include "harness/cli/manual.h"
#include "regex/limits/error.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

constexpr int kCouldNotRun = 2;

// From 2.5, CLI11 fills a footer like a paragraph, which would spoil the examples.
class VerbatimFooter : public CLI::Formatter {
 public:
  std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
    std::string help = Formatter::make_help(app, std::move(name), mode);
    if (mode == CLI::AppFormatMode::Sub || app->get_footer().empty()) return help;
    return fmt::format("{}\n\n{}\n", trimmed(help), app->get_footer());
  }
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }
};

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

void addSettings(CLI::App& command, Settings& settings, Scope widest) {
  for (const SettingKind& kind : settingKinds()) {
    if (kind.scope > widest) continue;
    const auto take = [&settings, key = kind.key](const CLI::results_t& values) {
      for (const std::string& value : values) settings.push_back({key, value});
      return true;
    };
    CLI::Option& option = *command.add_option("--" + kind.key, take, kind.help)->type_name(kind.valueName);
    if (kind.repeats) option.multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if (kind.scope == Scope::GrepLike)
      option.group("For --cmd; a LINE may have {subject}, {number}, {index}, {pattern} and {any}");
  }
}

void add(CLI::App& command, TargetFlags& flags) {
  command.add_option("TARGET", flags.names, "Manifests, and built-in targets; see rxcheck list")
      ->type_name("");
  addSettings(command, flags.settings, Scope::GrepLike);
}

template <typename Flags>
CLI::App& addCommand(CLI::App& app, int& status, int (*run)(const Flags&), const Flags& flags,
                     const char* name, const char* summary, const char* footer) {
  return *app.add_subcommand(name, summary)->footer(footer)->callback([&status, run, &flags] {
    status = run(flags);
  });
}

void describeRun(CLI::App& run, RunFlags& flags) {
  add(run, flags.targets);
  add(run, "--seed", "N", flags.seed, "The same seed gives the same findings [a fresh one]");
  add(run, "--cases", "N", flags.cases,
      "Patterns for each target [2000; fewer for a slow --cmd; no limit under --time]");
  add(run, "--time", "TIME", flags.time, "Stop after this long, shared among the targets");
  add(run, "--exhaustive", "SIZE,LENGTH", flags.exhaustive,
      "In place of --cases: every pattern up to SIZE, on every subject up to LENGTH");
  add(run, "--jobs", "N", flags.jobs,
      "Threads, each with its own process of the target [the cores, up to 8]");
  run.add_flag("--fail-fast", flags.failFast, "Stop at the first finding");
  run.add_flag("--stats", flags.stats, "Show how many steps each pass of the shrinker made");
  add(run, "--corpus", flags.corpora, "Saved cases to run first; repeatable");
  add(run, "--report", flags.reports,
      "A .yaml, .xml (JUnit), .html or .md report; repeatable [rxcheck-report.yaml]");
  add(run, "--baseline", "FILE", flags.baseline,
      "An earlier report: its faults are known, and do not fail the run");
  run.add_flag("--update-baseline", flags.updateBaseline,
               "Write this run to the --baseline file, and exit 0");
  add(run, "--save-failures", "FILE", flags.saveFailures,
      "A corpus to run first, and to add the findings to");
  add(run, "--shard", "I/N", flags.shard, "Run part I of N, for rxcheck report merge");
}

void describeReport(CLI::App& app, int& status, ReportFlags& flags) {
  CLI::App& report =
      *app.add_subcommand("report", "Merge, compare or convert YAML reports")->require_subcommand(1);
  for (CLI::App* command : {&addCommand(report, status, mergeCommand, flags, "merge",
                                        "Put the shards of a run together", R"(Examples:
  rxcheck report merge shard-*.yaml --report whole.yaml --report junit.xml

It also takes whole runs of one seed on different targets. Exits as the whole run would.)"),
                            &addCommand(report, status, diffCommand, flags, "diff",
                                        "List the new, fixed and unchanged findings", R"(Examples:
  rxcheck report diff earlier.yaml later.yaml

Exits 1 if there is a new one.)"),
                            &addCommand(report, status, convertCommand, flags, "convert",
                                        "Write a report in another format", R"(Examples:
  rxcheck report convert rxcheck-report.yaml --report junit.xml --report summary.md

With no file to write, it shows the report.)")}) {
    command->add_option("FILE", flags.files, "YAML reports")->type_name("")->required();
    add(*command, "--report", flags.reports,
        "A .yaml, .xml (JUnit), .html or .md report to write; repeatable");
    add(*command, "--save-failures", "FILE", flags.saveFailures, "A corpus to add the findings to");
  }
}

void describeExplain(CLI::App& explain, ExplainFlags& flags) {
  addOperand(explain, "PATTERN", flags.pattern, "A regex");
  addOperand(explain, "SUBJECT", flags.subject, "The text to match");
  add(explain, flags.targets);
  add(explain, "--op", "OP", flags.op,
      "match, search, find, parse, simplify, or a finding's op such as count [match, if the targets have "
      "it]");
  explain.add_flag("--ignore-case", flags.ignoreCase, "Fold letter case");
}

void describeEquiv(CLI::App& equiv, EquivFlags& flags) {
  addOperand(equiv, "LEFT", flags.left, "A regex");
  addOperand(equiv, "RIGHT", flags.right, "Another");
  add(equiv, "--alphabet", "CHARS", flags.alphabet,
      "Compare only strings of these characters [printable ASCII]");
}

void describeBind(CLI::App& bind, BindFlags& flags) {
  addOperand(bind, "PATTERN", flags.pattern, "NAME:/REGEX/, a pair <p, q>, or a choice [p | q]");
  addOperand(bind, "SUBJECT", flags.subject, "The text to divide among the variables");
}

void describeGen(CLI::App& gen, GenFlags& flags) {
  addSettings(gen, flags.settings, Scope::Cases);
  add(gen, "--seed", "N", flags.seed, "The same seed gives the same cases [a fresh one]");
  add(gen, "--cases", "N", flags.cases, "How many patterns [200]");
  add(gen, "--out", "FILE", flags.out, "Where to write them [standard output]");
}

void describeGrade(CLI::App& grade, GradeFlags& flags) {
  addOperand(grade, "ASSIGNMENT", flags.assignment, "A YAML file with the target and the rubric");
  addOperand(grade, "SUBMISSIONS", flags.submissions, "A folder with a folder or an archive for each");
  grade.add_option("--out", flags.out, "Where to write the grades")->type_name("DIR")->required();
  add(grade, "--jobs", "N", flags.jobs, "Submissions at a time [the cores, up to 8]");
  grade.add_option("--only", flags.only, "Grade this one again, and no other; repeatable")
      ->type_name("NAME")
      ->allow_extra_args(false);
  grade.add_flag("--fresh", flags.fresh, "Grade all again, even those that have not changed");
  add(grade, "--shard", "I/N", flags.shard, "Grade part I of N of the submissions");
}

void describeGradescope(CLI::App& gradescope, GradescopeFlags& flags) {
  addOperand(gradescope, "ASSIGNMENT", flags.assignment, "As for rxcheck grade");
  add(gradescope, "--out", "FILE", flags.out, "Where to write it [autograder.zip]");
}

void describeInit(CLI::App& init, InitFlags& flags) {
  addOperand(init, "LANGUAGE", flags.language, "python, javascript, java, c, c++ or haskell");
  init.add_option("FOLDER", flags.folder, "Where to write the files [.]")->type_name("");
}

CommandHelp helpOf(const CLI::App& command) {
  CommandHelp help{command.get_name(), command.get_description(), command.get_footer(), {}, {}};
  for (const CLI::Option* option : command.get_options()) {
    const bool takesMany = option->get_positional() && option->get_items_expected_max() > 1;
    help.options.push_back({option->get_name() + (takesMany ? "..." : ""),
                            option->get_items_expected_max() > 0 ? option->get_type_name() : "",
                            option->get_description(), option->get_required()});
  }
  for (const CLI::App* inner : command.get_subcommands({})) help.commands.push_back(helpOf(*inner));
  return help;
}

// CLI11 only says that an argument was not expected, so look for what it was meant to be.
[[noreturn]] void explainUsageError(CLI::App& app, const CLI::ParseError& error) {
  CLI::App* innermost = &app;
  std::string words = "rxcheck";
  while (!innermost->get_subcommands().empty()) {
    innermost = innermost->get_subcommands().front();
    words += ' ' + innermost->get_name();
  }
  CLI::App& command = *innermost;
  const std::vector<std::string> extras = app.remaining(true);
  std::vector<std::string> known;
  if (!extras.empty() && extras[0].starts_with("--") && extras[0].size() > 2) {
    for (const CLI::Option* option : command.get_options()) {
      if (option->nonpositional()) known.push_back(option->get_name());
    }
    lookUp("option", split(extras[0], '=')[0], known);
  } else if (!extras.empty() && !command.get_subcommands({}).empty()) {
    for (const CLI::App* other : command.get_subcommands({})) known.push_back(other->get_name());
    lookUp("command", extras[0], known);
  }
  const bool dashed = !extras.empty() && extras[0].starts_with('-');
  throw Error(fmt::format("{}{}; see {} --help", visible(error.what()),
                          dashed ? "; put -- before a pattern or subject that starts with -" : "", words));
}

int runCommandLine(int argc, char** argv) {
  CLI::App app("Finds the smallest case on which a regex matcher is wrong.", "rxcheck");
  app.set_version_flag("--version", "rxcheck " RXCHECK_VERSION);
  app.require_subcommand(1);
  app.formatter(std::make_shared<VerbatimFooter>());
  app.get_formatter()->column_width(30);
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
  rxcheck run --cmd 'grep -E {pattern} {file}' --features Search,Any,Many
  rxcheck run my-regex.yaml --baseline known.yaml --report junit.xml
  rxcheck run derivative --corpus corpora/textbook.yaml --cases 0)"),
              run);

  ReportFlags report;
  describeReport(app, status, report);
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

  BindFlags bind;
  describeBind(addCommand(app, status, bindCommand, bind, "bind",
                          "List every way to bind a pattern's variables, longest first", R"(Examples:
  rxcheck bind '<x:/A*/, y:/(AB)*|B/>' AB

Exits 1 if there is none.)"),
               bind);
  GenFlags gen;
  describeGen(addCommand(app, status, genCommand, gen, "gen",
                         "Write generated cases, with answers, as a corpus", R"(Examples:
  rxcheck gen --features Match,Set,Rep --seed 1 --out cases.yaml)"),
              gen);

  GradeFlags grade;
  describeGrade(addCommand(app, status, gradeCommand, grade, "grade",
                           "Grade a folder of submissions by a rubric", R"(Examples:
  rxcheck grade examples/class/assignment.yaml examples/class/submissions --out grades
  rxcheck grade assignment.yaml submissions --out grades --only plus-is-star

Run it again to resume. Exits 0 when every submission got a grade.)"),
                grade);
  GradescopeFlags gradescope;
  describeGradescope(addCommand(app, status, gradescopeCommand, gradescope, "gradescope",
                                "Write an assignment as a Gradescope autograder", R"(Examples:
  rxcheck gradescope assignment.yaml --out autograder.zip)"),
                     gradescope);
  InitFlags init;
  describeInit(addCommand(app, status, initCommand, init, "init",
                          "Write an adapter, a sample matcher and a manifest", R"(Examples:
  rxcheck init python && rxcheck run rxcheck.yaml)"),
               init);
  TargetFlags smoke;
  add(addCommand(app, status, smokeCommand, smoke, "smoke",
                 "Try a few trivial cases, and name the likely mistake", R"(Examples:
  rxcheck smoke --exec 'python3 my_regex.py'
  rxcheck smoke --cmd './my-grep {pattern} {file}'
  rxcheck smoke manifest.yaml

Exits 1 if something is amiss.)"),
      smoke);
  std::string folder;
  addOperand(*app.add_subcommand("manual", "Write the man pages and the shell completions")->callback([&] {
    writeManual(helpOf(app), folder);
  }),
             "FOLDER", folder, "Where to write them, laid out as under /usr/share");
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
