#include "reports/model/report_fields.h"

#include <yaml-cpp/yaml.h>

#include "tests/support/support.h"

namespace rxcheck::stored {
namespace {

// Goes through the lists of fields, and compares each with its part of the schema.
class SchemaCheck {
 public:
  SchemaCheck(const YAML::Node& definitions, const YAML::Node& schema, std::string path)
      : definitions_(definitions),
        schema_(schema["$ref"] ? definitions[split(schema["$ref"].Scalar(), '/').back()] : schema),
        path_(std::move(path)) {}

  static bool reads() { return false; }

  template <typename Type>
  void check(const auto&... owner) {
    if constexpr (requires(Type value) { fields(*this, value, owner...); }) {
      Type value{};
      fields(*this, value, owner...);
      std::set<std::string> described;
      for (const auto& property : schema_["properties"]) described.insert(property.first.Scalar());
      EXPECT_EQ(keys_, described) << path_;
      const auto required = schema_["required"].as<std::vector<std::string>>(std::vector<std::string>());
      EXPECT_THAT(required, testing::IsSupersetOf(needed_)) << path_;
      EXPECT_THAT(required, testing::IsSubsetOf(alwaysWritten_)) << path_;
    } else if constexpr (requires(Type value) { value.has_value(); }) {
      check<typename Type::value_type>(owner...);
    } else if constexpr (requires { typename Type::mapped_type; }) {
      checkPart<typename Type::mapped_type>(schema_["additionalProperties"], path_, owner...);
    } else if constexpr (requires(Type value) { value.emplace_back(); }) {
      checkPart<typename Type::value_type>(schema_["items"], path_, owner...);
    } else {
      EXPECT_FALSE(schema_["properties"]) << path_;
    }
  }

  template <typename Type>
  void operator()(const std::string& key, Type& /*member*/, Presence presence, Layout /*layout*/ = {},
                  const auto&... owner) {
    keys_.insert(key);
    if (presence == kRequired) needed_.insert(key);
    if (presence == kRequired || presence == kDefaulted) alwaysWritten_.insert(key);
    if (schema_["properties"]) checkPart<Type>(schema_["properties"][key], path_ + "/" + key, owner...);
  }
  void derived(const std::string& key, auto value) { (*this)(key, value, kDefaulted); }

 private:
  // A part that the schema lacks is checked as an empty one, so that a struct there is reported.
  template <typename Type>
  void checkPart(const YAML::Node& part, const std::string& path, const auto&... owner) const {
    SchemaCheck(definitions_, part ? part : YAML::Node(YAML::NodeType::Map), path).check<Type>(owner...);
  }

  const YAML::Node definitions_;
  const YAML::Node schema_;
  std::string path_;
  std::set<std::string> keys_;
  std::set<std::string> needed_;
  std::set<std::string> alwaysWritten_;
};

TEST(Schema, HasTheKeysOfTheListsOfFields) {
  const YAML::Node schema = YAML::LoadFile(sourcePath("reports/report.schema.json"));
  SchemaCheck(schema["$defs"], schema, "report").check<Report>();
}

}  // namespace
}  // namespace rxcheck::stored
