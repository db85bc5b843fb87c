// Decides which cases a target may be judged on: those that it declared, that are within its limits, and that
// are not left open.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "regex/screen/open_cases.h"

namespace rxcheck {

// A batch that has passed a Screen. The judge takes no other, so no caller can forget an open case.
class ScreenedBatch {
 public:
  const Batch& operator*() const { return batch_; }
  const Batch* operator->() const { return &batch_; }

  Batch release() && { return std::move(batch_); }

  // Keeps only these of its subjects, in this order.
  ScreenedBatch only(std::vector<std::string> subjects) const;

 private:
  friend class Screen;
  explicit ScreenedBatch(Batch batch) : batch_(std::move(batch)) {}

  Batch batch_;
};

// It is built once for a query, and keeps what it works out about that for the next subject.
class Screen {
 public:
  // Both must outlive it.
  Screen(const Query& query, const Profile& profile) : query_(query), profile_(profile) {}

  // Each says why the target may not be judged on that, and is empty if it may.
  std::string objectionToQuery() const;
  std::string objectionToSubject(std::string_view subject);
  bool allowsSubject(std::string_view subject) { return objectionToSubject(subject).empty(); }
  // The first open case that arises where a leaf of the pattern meets the subject.
  const OpenCase* openCaseOn(std::string_view subject);
  // The first that a backtracker comes to on its way through the subject.
  const OpenCase* openStepOn(std::string_view subject);

  // It has those of the subjects that may be asked, and none if the query may not be.
  ScreenedBatch batch(std::vector<std::string> subjects);

 private:
  // An open case that may arise at a leaf.
  struct Hazard {
    const OpenCase* open;
    const Regex* leaf;
    Flags flags;
  };

  const OpenCase* openCaseOn(std::string_view subject, Features addedBySubject);
  // Of the extent Request or RequestOn.
  const OpenCase* openRequest(OpenCase::Extent extent, Features used, CodePointView subject) const;
  void listHazards();

  const Query& query_;
  const Profile& profile_;
  Features features_ = query_.features();
  std::vector<const Flavor*> flavors_;
  std::vector<Hazard> hazards_;
  CharSet unknown_;
  CodePoints room_;  // for a subject
  std::optional<Meaning> meaning_;
};

// Shorthands for a Screen that is used once.
ScreenedBatch screened(Batch batch, const Profile& profile);
std::string objectionTo(const Query& query, const Profile& profile);
// To the query, or else to the subject.
std::string objectionTo(const Query& query, std::string_view subject, const Profile& profile);
inline bool mayAsk(const Query& query, const Profile& profile) { return objectionTo(query, profile).empty(); }
inline bool mayAsk(const Query& query, std::string_view subject, const Profile& profile) {
  return objectionTo(query, subject, profile).empty();
}

// To a pattern under any operation, and to its nodes wherever they stand.
std::string objectionTo(const Regex& pattern, const Profile& profile);
std::string objectionToNodes(const Regex& pattern, const Profile& profile);

}  // namespace rxcheck
