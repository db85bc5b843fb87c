#pragma once

// RXCHECK_TEST(Suite, implementation) or RXCHECK_TEST(Suite, implementation, {.cases = 500}) makes a
// GoogleTest test for each feature. They share one run.

#include <gtest/gtest.h>

#include <cstdio>
#include <future>

#include "rxcheck/check.h"

#define RXCHECK_TEST(suite, ...)                              \
  [[maybe_unused]] static const bool kRxcheckTestsOf##suite = \
      ::rxcheck::registerTests(#suite, __FILE__, __LINE__, __VA_ARGS__)

namespace rxcheck {

class FeatureTest : public testing::Test {
 public:
  FeatureTest(std::shared_future<std::vector<FeatureVerdict>> run, std::string feature, const char* file,
              int line)
      : run_(std::move(run)), feature_(std::move(feature)), file_(file), line_(line) {}

  void TestBody() override {
    for (const FeatureVerdict& verdict : run_.get()) {
      if (verdict.feature != feature_) continue;
      if (verdict.result == FeatureVerdict::Result::Fail) {
        ADD_FAILURE_AT(file_, line_) << verdict.message;
      } else if (verdict.result != FeatureVerdict::Result::Pass) {
        GTEST_SKIP() << verdict.message;
      } else {
        std::fputs(verdict.message.c_str(), stdout);
      }
    }
  }

 private:
  std::shared_future<std::vector<FeatureVerdict>> run_;
  std::string feature_;
  const char* file_;
  int line_;
};

inline bool registerTests(const char* suite, const char* file, int line,
                          const AnyImplementation& implementation, const CheckOptions& options = {}) {
  const auto run =
      std::async(std::launch::deferred, [=] { return check(suite, implementation, options); }).share();
  std::vector<std::string> features = {"Setup"};
  try {
    features = featuresOf(implementation);
  } catch (const std::runtime_error&) {
    // The run throws the same, which fails the test Setup.
  }
  for (const std::string& feature : features) {
    testing::RegisterTest(suite, feature.c_str(), nullptr, nullptr, file, line,
                          [=] { return new FeatureTest(run, feature, file, line); });
  }
  return true;
}

}  // namespace rxcheck
