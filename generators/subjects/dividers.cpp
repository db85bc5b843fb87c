#include "generators/subjects/dividers.h"

#include <algorithm>

#include "support/text/chars.h"
#include "support/text/strings.h"

namespace rxcheck {
namespace {

constexpr size_t kMostMembers = 12;
constexpr size_t kLongestMember = 120;

}  // namespace

std::vector<std::string> withDividers(std::vector<std::string> members, const Profile& profile) {
  CodePoints dividers;
  if (profile.features.has(Feature::Newline)) dividers += kControls;
  if (profile.features.has(Feature::Unicode)) dividers += kWide;
  if (profile.features.hasAll({Feature::Newline, Feature::Unicode})) dividers += kWideControls;
  std::erase_if(members, [](const std::string& member) { return member.size() > kLongestMember; });
  std::ranges::sort(members, plainer);

  std::vector<std::string> subjects;
  // The choice is spread over the list, because the short members may all take the same branch.
  const size_t chosen = std::min(members.size(), kMostMembers);
  for (size_t i = 0; i < chosen; ++i) {
    const CodePoints member = decoded(members[i * members.size() / chosen]);
    for (size_t at = 0; at <= member.size(); ++at) {
      for (const CodePoint divider : dividers) {
        subjects.push_back(encoded(CodePoints(member).insert(at, 1, divider)));
        if (at < member.size()) subjects.push_back(encoded(CodePoints(member).replace(at, 1, 1, divider)));
      }
    }
  }
  return subjects;
}

}  // namespace rxcheck
