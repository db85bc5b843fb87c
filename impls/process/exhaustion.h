#pragma once

#include <string>
#include <string_view>

namespace rxcheck {

// Where the text first says, as some runtime does, that it ran out of memory or stack; npos if nowhere.
size_t findExhaustion(std::string_view text);
inline bool mentionsExhaustion(std::string_view text) { return findExhaustion(text) != std::string::npos; }

// Whether this errno says that the machine is short of something or broken, whatever was asked of it.
bool isMachineFailure(int error);

}  // namespace rxcheck
