// Confinement by bubblewrap, which gives a program namespaces of its own for files, the network and
// processes.
#pragma once

#include <string>

#include "impls/sandbox/file_view.h"

namespace rxcheck {

// Where a program sees its folder: the same for every submission, so that a traceback reads the same in each
// run.
constexpr const char* kCopyInBubblewrap = "/tmp/submission";

// The words that go before a command to run it in `folder`, the only lasting place that it can write.
// Bubblewrap can limit the size of a temporary folder from version 0.7 on, and Ubuntu 22.04 has 0.6.
std::vector<std::string> bubblewrapWords(const FileView& view, const std::filesystem::path& folder,
                                         bool limitsSizes);

}  // namespace rxcheck
