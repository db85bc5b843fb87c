#include "impls/target/rule_settings.h"

#include "support/errors/error.h"

namespace rxcheck {
namespace {

RuleSettings filledInFromFlavor(RuleSettings settings) {
  if (settings.flavor.empty()) return settings;
  const Flavor flavor = settings.chosenFlavor();
  settings.dialect = settings.dialect.value_or(flavor.dialect);
  settings.spans = settings.spans.value_or(flavor.spans);
  return settings;
}

}  // namespace

void RuleSettings::set(std::string_view key, const std::string& value) {
  if (key == "flavor") {
    const std::string name(flavorFrom(value).name);
    flavor = isFlavorFile(value) ? value : name + value.substr(std::min(value.find('@'), value.size()));
  }
  if (key == "rules" && !value.empty()) {
    withRules({}, value);
    rules += (rules.empty() ? "" : ",") + value;
  }
  if (key == "dialect") dialect = parseDialect(value);
  if (key == "spans") spans = parseSpanRule(value);
  if (key == "offsets") offsets = parseUnits(value);
  if (key == "after-empty") afterEmpty = parseAfterEmpty(value);
}

Flavor RuleSettings::chosenFlavor() const {
  if (flavor.empty() && !rules.empty()) throw Error("rules need a flavor, whose own they replace");
  return flavor.empty() ? Flavor() : withRules(flavorFrom(flavor, version), rules);
}

void resolve(Profile& profile, const RuleSettings& own, const RuleSettings& given) {
  RuleSettings ownWithRules = own;
  if (given.flavor.empty()) ownWithRules.set("rules", given.rules);
  const RuleSettings target = filledInFromFlavor(ownWithRules);
  const RuleSettings user = filledInFromFlavor(given);
  profile.flavor = (user.flavor.empty() ? target : user).chosenFlavor();
  profile.dialect = target.dialect.value_or(dialectOf(given));
  profile.spans = user.spans.value_or(target.spans.value_or(usualSpanRule(profile.dialect)));
  profile.offsets = user.offsets.value_or(target.offsets.value_or(Units::Bytes));
  profile.afterEmpty = user.afterEmpty ? user.afterEmpty : target.afterEmpty;
}

Dialect dialectOf(const RuleSettings& given) {
  return filledInFromFlavor(given).dialect.value_or(Dialect::Ere);
}

}  // namespace rxcheck
