#pragma once

// A way round a fault in matching itself, so that other features can still be tested. A program that loses
// the first character of each subject is wrong on c[ab]d and "cad", but "eeeeeeeecad" still shows whether it
// has sets.

#include <optional>

#include "harness/triage/control.h"
#include "impls/target/target.h"

namespace rxcheck {

class Detours {
 public:
  Detours(Session& session, const Profile& profile) : session_(session), profile_(profile) {}

  // The batch with its subjects padded, in a way that keeps each answer and that the target gets right for
  // plain words. Nothing if there is none.
  std::optional<Batch> round(const Batch& batch);

 private:
  struct Way : Padding {
    std::optional<bool> works = {};
  };

  bool works(const Way& way);

  Session& session_;
  const Profile& profile_;
  std::vector<Way> ways_ = {{{true, true}}, {{true, false}}, {{false, true}}};
};

}  // namespace rxcheck
