// Man pages and shell completion, made from what --help says, so that they cannot drift from it.
#include <fmt/format.h>

#include <map>

#include "harness/cli/commands.h"
#include "harness/config/built_ins.h"
#include "support/files/write.h"
#include "support/text/strings.h"
#include "support/version/version.h"

namespace rxcheck {
namespace {

// By their words, as in "rxcheck report diff".
using Commands = std::map<std::string, const Command*>;

void collect(const Command& command, const std::string& words, Commands& all) {
  all[words] = &command;
  for (const Command& inner : command.commands) collect(inner, words + ' ' + inner.name, all);
}

// With those that CLI11 adds.
std::vector<Option> optionsOf(const Command& command) {
  std::vector<Option> options = {{"--help", "", "Print this help message and exit"}};
  if (command.name == "rxcheck")
    options.push_back({"--version", "", "Display program version information and exit"});
  options.insert(options.end(), command.options.begin(), command.options.end());
  return options;
}

// Troff would take \ and a leading . as its own, and make - and ' into signs that a shell does not know.
std::string troff(std::string_view text) {
  return "\\&" +
         replaced(replaced(replaced(replaced(text, '\\', "\\e"), '-', "\\-"), '\'', "\\(aq"), '\n', "\n\\&");
}

std::string manPage(const std::string& words, const Command& command) {
  const std::string name = replaced(words, ' ', "-");
  std::string usage = command.commands.empty() ? " [OPTION...]" : " COMMAND";
  std::string options;
  for (const Option& option : optionsOf(command)) {
    const std::string label = option.name + (option.isOperand() && option.repeats() ? "..." : "");
    if (option.isOperand()) usage += option.isRequired() ? ' ' + label : " [" + label + ']';
    options +=
        fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", troff(label), troff(option.valueName), troff(option.help));
  }
  std::string page =
      fmt::format(".TH {0} 1 \"\" \"rxcheck {1}\"\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n\\fB{3}\\fR{4}\n",
                  name, version(), troff(command.summary), words, usage);
  if (!command.commands.empty()) page += ".SH COMMANDS\n";
  for (const Command& inner : command.commands)
    page += fmt::format(".TP\n.BR {}-{} (1)\n{}\n", name, inner.name, troff(inner.summary));
  page += ".SH OPTIONS\n" + options;
  if (!command.examples.empty())
    page += fmt::format(".SH EXAMPLES\n.nf\n{}\n.fi\n", troff(command.examples.substr(1)));
  return page;
}

// Zsh runs this too. File names are left to the shell.
std::string bashCompletion(const Commands& all) {
  std::string cases;
  // An inner command must be tried before the one that it is in.
  for (auto entry = all.rbegin(); entry != all.rend(); ++entry) {
    std::vector<std::string> options;
    std::vector<std::string> operands;
    for (const Option& option : optionsOf(*entry->second)) {
      if (!option.isOperand()) options.push_back(option.name);
      for (size_t i = 0; option.name == kTargets.name && i < builtIns().size(); ++i)
        operands.push_back(builtIns()[i].name);
    }
    for (const Command& inner : entry->second->commands) operands.push_back(inner.name);
    cases += fmt::format("    '{} '*) options='{}' operands='{}' ;;\n", entry->first, join(options, " "),
                         join(operands, " "));
  }
  return fmt::format(R"(_rxcheck() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=rxcheck options operands i
  for ((i = 1; i < COMP_CWORD; i++)); do before+=" ${{COMP_WORDS[i]}}"; done
  case "$before " in
{}  esac
  [[ ${{COMP_WORDS[COMP_CWORD - 1]}} == --* ]] && operands=
  [[ $word == -* ]] && operands=$options
  COMPREPLY=($(compgen -W "$operands" -- "$word"))
}}
complete -o default -F _rxcheck rxcheck
)",
                     cases);
}

int writeManual(const Arguments& given) {
  const Command program = programCommand();
  const std::filesystem::path folder = given.one("FOLDER");
  const auto write = [&folder](const std::string& name, const std::string& text) {
    std::filesystem::create_directories((folder / name).parent_path());
    writeWhole(folder / name, text);
  };
  Commands all;
  collect(program, program.name, all);
  for (const auto& [words, command] : all)
    write(fmt::format("man/man1/{}.1", replaced(words, ' ', "-")), manPage(words, *command));
  write("bash-completion/completions/rxcheck", bashCompletion(all));
  write("zsh/vendor-completions/_rxcheck", "#compdef rxcheck\nautoload -Uz bashcompinit && bashcompinit\n" +
                                               bashCompletion(all) +
                                               "_bash_complete -o default -F _rxcheck\n");
  return 0;
}

}  // namespace

Command manualCommand() {
  return {"manual",
          "Write the man pages and the shell completions",
          writeManual,
          {{"FOLDER", "", "Where to write them, laid out as under /usr/share", Times::Once}}};
}

}  // namespace rxcheck
