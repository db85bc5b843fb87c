// Reads the command line. CLI11 is slow to compile, so this is the only file that includes it.
#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "harness/cli/commands.h"
#include "support/errors/error.h"
#include "support/text/strings.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

constexpr int kCouldNotRun = 2;

// From 2.5, CLI11 fills a footer like a paragraph, which would break the examples.
class VerbatimFooter : public CLI::Formatter {
 public:
  std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
    std::string help = Formatter::make_help(app, std::move(name), mode);
    if (mode == CLI::AppFormatMode::Sub || app->get_footer().empty()) return help;
    return fmt::format("{}\n\n{}\n", trimmed(help), app->get_footer());
  }
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }
};

void add(CLI::App& app, const Option& option, Arguments& given) {
  std::vector<std::string>& values = given.values[option.name];
  const bool isSetting =
      !option.isOperand() && std::ranges::count(settingKinds(), option.name.substr(2), &SettingKind::key) > 0;
  const auto take = [&, isSetting](const CLI::results_t& typed) {
    values = typed;
    for (size_t i = 0; isSetting && i < typed.size(); ++i)
      given.settings.push_back({option.name.substr(2), typed[i]});
    return true;
  };
  CLI::Option* added = nullptr;
  if (option.isOperand() && option.repeats()) {
    added = app.add_option(option.name, values, option.help);
  } else if (option.isOperand() || !option.valueName.empty()) {
    added = app.add_option(option.name, take, option.help);
    if (option.repeats()) added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  } else {
    added = app.add_flag_callback(
        option.name, [&values] { values.emplace_back(); }, option.help);
  }
  added->type_name(option.valueName)->required(option.isRequired());
  if (option.group != Option().group) added->group(option.group);
}

void add(CLI::App& app, const Command& command, int& status) {
  const auto given = std::make_shared<Arguments>();
  app.footer(command.examples.empty() ? "" : "Examples:" + command.examples);
  for (const Option& option : command.options) add(app, option, *given);
  for (const Command& inner : command.commands)
    add(*app.add_subcommand(inner.name, inner.summary), inner, status);
  if (command.run == nullptr) {
    app.require_subcommand(1);
  } else {
    app.callback([&status, run = command.run, given] { status = run(*given); });
  }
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
  const Command program = programCommand();
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", "rxcheck " + version());
  app.formatter(std::make_shared<VerbatimFooter>());
  app.get_formatter()->column_width(30);
  int status = 0;
  add(app, program, status);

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

std::vector<Option> withSettings(Scope widest, const std::vector<Option>& options) {
  std::vector<Option> all;
  for (const SettingKind& kind : settingKinds()) {
    if (kind.scope > widest) continue;
    all.push_back(
        {"--" + kind.key, kind.valueName, kind.help, kind.repeats ? Times::Any : Times::AtMostOnce});
    if (kind.scope == Scope::GrepLike)
      all.back().group = "For --cmd; a LINE may have {subject}, {number}, {index}, {pattern} and {any}";
  }
  all.insert(all.end(), options.begin(), options.end());
  return all;
}

Command programCommand() {
  return {"rxcheck",
          "Finds the smallest case on which a regex matcher is wrong.",
          nullptr,
          {},
          R"(
  rxcheck run                                 cross-check the built-in matchers
  rxcheck run faulty-pike                     see what a finding looks like
  rxcheck run --exec 'python3 my_regex.py'    test your own matcher

Exit status: 0 nothing found, 1 findings, 2 the run could not be made.)",
          {runCommand(), reportCommand(), explainCommand(), equivCommand(), bindCommand(), genCommand(),
           serveCommand(), gradeCommand(), gradescopeCommand(), initCommand(), probeCommand(), smokeCommand(),
           distCommand(), manualCommand(), listCommand()}};
}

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
