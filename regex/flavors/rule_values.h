#pragma once

// A rule is one point on which correct engines differ. rules.h lists them.

#include <array>
#include <bitset>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "regex/syntax/features.h"

namespace rxcheck {

struct Rule {
  template <typename Text>
  struct WitnessOf {
    Text pattern = {};
    Text subject = {};
    Text replacement = {};
  };
  using Witness = WitnessOf<std::string>;

  std::vector<std::string> valueNames() const;
  std::vector<Witness> witnessList() const;

  std::string_view name;
  std::string_view values;  // with a space between them; the first holds where a flavor's file says nothing
  std::string_view about;
  // The answers to these show the value. They are written as they are sent, and listed as they are held.
  std::array<WitnessOf<std::string_view>, 6> witnesses;
  Features gives = {};  // under any value but the first
  std::string_view request = "find";
};

std::span<const Rule> allRules();

// One value of one rule, by their places in the table.
struct Choice {
  // From "rule: value". A rule's name alone stands for any value but its first. rules.h defines this.
  consteval Choice(const char* text);

  static constexpr uint8_t kAnyButFirst = 0xff;

  uint8_t rule = 0;
  uint8_t value = kAnyButFirst;
};

// A value for each rule. An open rule has one too, by which rxcheck reads, but an engine need not follow it.
struct RuleValues {
  static constexpr size_t kMostRules = 208;

  bool follows(Choice choice) const {
    return choice.value == Choice::kAnyButFirst ? values[choice.rule] != 0
                                                : values[choice.rule] == choice.value;
  }
  bool isOpen(Choice choice) const { return open[choice.rule]; }
  bool surely(Choice choice) const { return follows(choice) && !isOpen(choice); }
  void set(Choice choice) {
    values[choice.rule] = choice.value;
    open[choice.rule] = false;
  }
  // The value's name, or "open".
  std::string valueOf(size_t rule) const;
  bool operator==(const RuleValues&) const = default;

  std::array<uint8_t, kMostRules> values = {};
  std::bitset<kMostRules> open = {};
};

}  // namespace rxcheck
