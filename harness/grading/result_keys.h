// A stored result stands for as long as its key is the same. The key is a hash of all that can change a
// result: the student's files, the assignment, the files and tools that its commands name, the sandbox, and
// this build of rxcheck. Points are left out, as they are applied afterwards. So are the time caps, since a
// run that reaches one gives no mark.
#pragma once

#include "harness/grading/confinement.h"

namespace rxcheck {

class ResultKeys {
 public:
  // The assignment must outlive it. `changing` are folders that grading itself writes or reads piece by
  // piece, which do not count as part of a shared folder around them.
  ResultKeys(const Assignment& assignment, const Confinement& confinement,
             const std::vector<std::filesystem::path>& changing);

  std::string keyOf(const Submission& submission) const;

 private:
  const Assignment& assignment_;
  std::map<const Settings*, uint64_t> hashes_;  // of all but the student's files
};

}  // namespace rxcheck
