#include "regex/meaning/meaning.h"

#include <algorithm>

namespace rxcheck {

Meaning Meaning::withoutCaptures(const Regex& pattern) {
  if (pattern.features().hasAny(kReferences)) return withCaptures(pattern);
  if (pattern.kind() == Kind::Group) return withoutCaptures(pattern.body());
  Meaning made(pattern.kind(), pattern);
  made.children_.reserve(pattern.children().size());
  for (const Regex& child : pattern.children())
    made.children_.push_back(child.kind() == Kind::Chars ? Meaning(Kind::Chars, child)
                                                         : withoutCaptures(child));
  return made;
}

Meaning Meaning::withCaptures(const Regex& pattern) {
  size_t groups = 0;
  // Empty on its own is written ().
  return numbered(pattern, pattern.kind() == Kind::Empty ? 2 : 1, groups);
}

Meaning Meaning::numbered(const Regex& regex, size_t parentheses, size_t& groups, bool resets) {
  if (parentheses == 0 && regex.kind() == Kind::Group)
    return numbered(regex.body(), regex.form() == Form::NonCapturing ? 0 : 1, groups,
                    regex.node().resetsBranches);
  Meaning made(parentheses > 0 ? Kind::Group : regex.kind(), regex);
  made.firstGroup_ = groups;
  if (parentheses > 0) {
    made.children_.push_back(numbered(regex, parentheses - 1, ++groups));
  } else {
    made.children_.reserve(regex.children().size());
    size_t last = groups;
    for (const Regex& child : regex.children()) {
      if (resets && regex.kind() == Kind::Alt) groups = made.firstGroup_;
      made.children_.push_back(numbered(child, needsParens(regex.kind(), child.kind()) ? 1 : 0, groups));
      last = std::max(last, groups);
    }
    groups = last;
  }
  made.endGroup_ = groups;
  return made;
}

const Meaning& Meaning::group(size_t number) const {
  if (kind_ == Kind::Group && firstGroup_ == number) return *this;
  return std::ranges::find_if(children_, [number](const Meaning& child) { return number < child.endGroup_; })
      ->group(number);
}

}  // namespace rxcheck
