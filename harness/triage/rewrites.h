#pragma once

// The one table of rewrites: changes to a case that keep its answer. Each row serves some of three uses.
//
// As a *remedy* it is tried on a fault. The same remedies cure every case of one fault, however unlike those
// look. As a *detour* it takes a check round a fault in the core: a program that loses the first character of
// each subject is wrong on c[ab]d and "cad", but "eeeeeeeecad" still shows whether it has sets. As a *law* it
// gives a *twin*, which any engine must answer as it does the pattern, even where the right answer is open.

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "impls/target/target.h"

namespace rxcheck {

struct Rewrite {
  enum class Remedy : uint8_t {
    No,
    Yes,
    ForYesOrNo,  // it would cure a wrong span by chance, or has no bearing on a print
    AndDetour    // also only for yes or no
  };

  std::string_view name;
  // `spare` is a letter that is not in the case.
  void (*apply)(Batch& batch, char spare);
  Remedy remedy;
  std::string_view law = {};  // how the twin differs, in words; empty if it is no law
};

std::span<const Rewrite> rewrites();

// Nothing if the remedy does not change the batch, changes an answer, or gives what the target may not be
// asked.
std::optional<Batch> remedied(const Batch& batch, const Rewrite& rewrite, const Profile& profile);

struct Twin {
  std::string_view law;
  Regex pattern;
  std::string text;
};

// One for each law that changes the batch's pattern into something that the target may be asked, and that
// holds on all of its subjects.
std::vector<Twin> twinsOf(const Batch& batch, const Target& target, const Profile& profile);

}  // namespace rxcheck
