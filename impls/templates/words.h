#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rxcheck {

// Splits a command into words with a shell's quoting, and expands nothing. Throws an Error if there is no
// word or a quote is left open.
//
//   python3 "my regex.py" $HOME   is   python3, my regex.py, $HOME
std::vector<std::string> splitWords(std::string_view command);

}  // namespace rxcheck
