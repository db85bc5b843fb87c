#include "harness/cli/manual.h"

#include <fmt/format.h>

#include <map>

#include "harness/config/built_ins.h"
#include "harness/files/whole_file.h"
#include "regex/text/strings.h"

namespace rxcheck {
namespace {

// By their words, as in "rxcheck report diff".
using Commands = std::map<std::string, const CommandHelp*>;

void collect(const CommandHelp& command, const std::string& words, Commands& all) {
  all[words] = &command;
  for (const CommandHelp& inner : command.commands) collect(inner, words + ' ' + inner.name, all);
}

// Troff would take \ and a leading . as its own, and make - and ' into signs that a shell does not know.
std::string troff(std::string_view text) {
  return "\\&" +
         replaced(replaced(replaced(replaced(text, '\\', "\\e"), '-', "\\-"), '\'', "\\(aq"), '\n', "\n\\&");
}

std::string manPage(const std::string& words, const CommandHelp& command) {
  const std::string name = replaced(words, ' ', "-");
  std::string usage = command.commands.empty() ? " [OPTION...]" : " COMMAND";
  std::string options;
  for (const CommandHelp::Option& option : command.options) {
    if (option.isOperand()) usage += option.required ? ' ' + option.name : " [" + option.name + ']';
    options += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", troff(option.name), troff(option.valueName),
                           troff(option.help));
  }
  std::string page =
      fmt::format(".TH {0} 1 \"\" \"rxcheck {1}\"\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n\\fB{3}\\fR{4}\n",
                  name, RXCHECK_VERSION, troff(command.summary), words, usage);
  if (!command.commands.empty()) page += ".SH COMMANDS\n";
  for (const CommandHelp& inner : command.commands)
    page += fmt::format(".TP\n.BR {}-{} (1)\n{}\n", name, inner.name, troff(inner.summary));
  page += ".SH OPTIONS\n" + options;
  if (!command.footer.empty())
    page += fmt::format(".SH EXAMPLES\n.nf\n{}\n.fi\n",
                        troff(command.footer.substr(command.footer.find('\n') + 1)));
  return page;
}

// Zsh runs this too. File names are left to the shell.
std::string bashCompletion(const Commands& all) {
  std::string cases;
  // An inner command must be tried before the one that it is in.
  for (auto entry = all.rbegin(); entry != all.rend(); ++entry) {
    std::vector<std::string> options;
    std::vector<std::string> operands;
    for (const CommandHelp::Option& option : entry->second->options) {
      if (!option.isOperand()) options.push_back(option.name);
      for (size_t i = 0; option.name.starts_with("TARGET") && i < builtIns().size(); ++i)
        operands.push_back(builtIns()[i].name);
    }
    for (const CommandHelp& inner : entry->second->commands) operands.push_back(inner.name);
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

}  // namespace

void writeManual(const CommandHelp& program, const std::filesystem::path& folder) {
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
}

}  // namespace rxcheck
