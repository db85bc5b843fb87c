#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "regex/query/open_cases.h"

namespace rxcheck {

// Finds the open cases that depend on the subject, and keeps what it works out about the query for the next
// one.
class SubjectScreen {
 public:
  // Both must outlive it.
  SubjectScreen(const Query& query, const Profile& profile) : query_(query), profile_(profile) {}

  const Query& query() const { return query_; }
  bool allows(std::string_view subject) { return profile_.objection(*this, subject).empty(); }
  // The first case of the extent Subject, and of the extent Steps.
  const OpenCase* openCaseOn(std::string_view subject);
  const OpenCase* openStepOn(std::string_view subject);

 private:
  // A case that may arise at a leaf.
  struct Hazard {
    const OpenCase* open;
    const Regex* leaf;
    Flags flags;
  };

  void listHazards();

  const Query& query_;
  const Profile& profile_;
  std::vector<const Flavor*> flavors_;
  std::vector<Hazard> hazards_;
  CodePoints room_;  // for a subject
  std::optional<Meaning> meaning_;
};

}  // namespace rxcheck
