#include "impls/target/rule_settings.h"

namespace rxcheck {
namespace {

RuleSettings filledInFromFlavor(RuleSettings settings) {
  if (settings.flavor.empty()) return settings;
  const Flavor& flavor = flavorOf(settings.flavor, settings.version);
  settings.dialect = settings.dialect.value_or(flavor.dialect);
  settings.spans = settings.spans.value_or(flavor.spans);
  return settings;
}

}  // namespace

void RuleSettings::set(std::string_view key, const std::string& value) {
  if (key == "flavor")
    flavor = std::string(flavorOf(value).name) + value.substr(std::min(value.find('@'), value.size()));
  if (key == "dialect") dialect = parseDialect(value);
  if (key == "spans") spans = parseSpanRule(value);
  if (key == "offsets") offsets = parseUnits(value);
  if (key == "after-empty") afterEmpty = parseAfterEmpty(value);
}

void resolve(Profile& profile, const RuleSettings& own, const RuleSettings& given) {
  const RuleSettings target = filledInFromFlavor(own);
  const RuleSettings user = filledInFromFlavor(given);
  const RuleSettings& withFlavor = user.flavor.empty() ? target : user;
  profile.flavor = withFlavor.flavor.empty() ? Flavor() : flavorOf(withFlavor.flavor, withFlavor.version);
  profile.dialect = target.dialect.value_or(dialectOf(given));
  profile.spans = user.spans.value_or(target.spans.value_or(usualSpanRule(profile.dialect)));
  profile.offsets = user.offsets.value_or(target.offsets.value_or(Units::Bytes));
  profile.afterEmpty = user.afterEmpty ? user.afterEmpty : target.afterEmpty;
}

Dialect dialectOf(const RuleSettings& given) {
  return filledInFromFlavor(given).dialect.value_or(Dialect::Ere);
}

}  // namespace rxcheck
