// Confinement of files by the kernel's Landlock, which needs no privilege and no namespace.
#pragma once

#include "impls/sandbox/file_view.h"
#include "support/files/descriptor.h"

namespace rxcheck {

// A ruleset that lets a program read what the view shows, and change only what is inside `writable`. Throws
// an Error that says why, if this kernel cannot enforce one.
Descriptor landlockRuleset(FileView view, const std::vector<std::filesystem::path>& writable);

}  // namespace rxcheck
