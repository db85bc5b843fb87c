// Whether a case contains the ingredients of a known fault. This is a guess from syntax, used to save work
// and to group findings; it never decides that an answer is wrong.
//
//   a{0} is in b(c{2,3}|d), and (a*)* is in (b|c*d)*, but neither is in a*b*
#pragma once

#include <string_view>

#include "harness/failure.h"

namespace rxcheck {

bool queryResembles(const Fault& fault, const Query& query);
bool subjectResembles(const Fault& fault, std::string_view subject);

// Both of those, and the same symptom.
bool resembles(const Fault& fault, const Failure& failure);

}  // namespace rxcheck
