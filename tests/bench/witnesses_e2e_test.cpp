// Each planted fault is put to rxcheck through the witness that its catalogue stores. That tests judging,
// shrinking and blame. bench/hunts.py tests that the generators find the same faults unaided.

#include "support/text/quoting.h"
#include "tests/support/support.h"

namespace rxcheck {
namespace {

// A row of `serve.py --list`. The pattern and the subject are encoded as in protocol 2.
struct Witness {
  std::string fault;
  std::string blame;
  std::string request;  // such as match/i
  std::string pattern;
  std::string subject;
};

// Every character is escaped, since some witnesses hold ones that YAML does not allow as they are.
std::string yamlString(const std::string& field) {
  std::string text = "\"";
  for (const char32_t c : decoded(percentDecoded(field))) text += fmt::format("\\U{:08x}", uint32_t{c});
  return text + '"';
}

class Witnesses : public testing::Test, protected Scratch {
 protected:
  // `spelling` is the key of a saved case that says how the pool's patterns are written.
  void usePool(const std::string& pool, const std::string& spelling) {
    server_ = shellCommand(poolServer(pool));
    spelling_ = spelling;
    std::string requests;
    for (const std::string& row : split(shell(server_ + " --list").out, '\n')) {
      if (row.empty()) continue;
      const std::vector<std::string> fields = split(row, '\t');
      witnesses.push_back({fields.at(0), fields.at(2), fields.at(3), fields.at(4), fields.at(5)});
      requests += fmt::format("{}\t{}\t{}\n", fields[3], fields[4], fields[5]);
    }
    write("requests", requests);
    rightReplies_ = split(shell(server_ + " <requests").out, '\n');
  }

  void expectAllRightWithNoFault() const {
    std::string cases;
    for (size_t index = 0; index < witnesses.size(); ++index) cases += savedCase(index);
    const Result run = replay(cases, "");
    ASSERT_EQ(run.status, 0) << run.out << run.err;
    EXPECT_EQ(target().corpus.passed, witnesses.size()) << run.out;
  }

  // What rxcheck makes of one witness, with its fault switched on.
  std::optional<Finding> findingFor(size_t index) const {
    const Result run = replay(savedCase(index), witnesses[index].fault);
    EXPECT_EQ(run.status, 1) << run.out << run.err;
    return run.status == 1 ? std::optional(target().findings.at(0)) : std::nullopt;
  }

  std::vector<Witness> witnesses;

 private:
  // The answer is that of the matcher with no fault. rxcheck refuses the corpus if its oracles disagree.
  std::string savedCase(size_t index) const {
    const Witness& witness = witnesses[index];
    const std::string& reply = rightReplies_.at(index);
    const bool matches = reply == "ok\t1" || contains(reply, ',');
    const std::vector<std::string> opAndFlags = split(witness.request + '/', '/');
    const std::string& flags = opAndFlags[1];
    // One pool adds properties to Python's flavor, which has none.
    const std::string spelling = witness.blame == "Property" ? "flavor: perl" : spelling_;
    return fmt::format(
        "- {{{}, pattern: {}, op: {}, ignore-case: {}, multiline: {}, dot-all: {}, {}: [{}]}}\n", spelling,
        yamlString(witness.pattern), opAndFlags[0], contains(flags, 'i'), contains(flags, 'm'),
        contains(flags, 's'), matches ? "match" : "no-match", yamlString(witness.subject));
  }

  Result replay(const std::string& cases, const std::string& fault) const {
    write("witness.yaml", "format: 1\ncases:\n" + cases);
    return shell("rxcheck run --seed 1 --jobs 1 --cases 0 --corpus witness.yaml --exec " +
                 shellQuoted(server_ + ' ' + fault));
  }

  std::string server_;
  std::string spelling_;
  std::vector<std::string> rightReplies_;
};

TEST_F(Witnesses, OfRealTextGiveASmallFindingThatIsBlamedOnItsFeature) {
  usePool("real_text", "flavor: python");
  EXPECT_GE(witnesses.size(), 45U);
  expectAllRightWithNoFault();
  for (size_t index = 0; index < witnesses.size(); ++index) {
    SCOPED_TRACE(witnesses[index].fault);
    const std::optional<Finding> finding = findingFor(index);
    if (!finding) continue;
    EXPECT_EQ(nameOf(finding->blame), witnesses[index].blame);
    EXPECT_LE(lengthOf(finding->pattern + finding->subject), 14U) << finding->pattern;
  }
}

TEST_F(Witnesses, BeyondRegularGiveASmallFindingThatNeedsItsFeature) {
  usePool("beyond_regular", "flavor: pcre2");
  EXPECT_GE(witnesses.size(), 45U);
  expectAllRightWithNoFault();
  for (size_t index = 0; index < witnesses.size(); ++index) {
    SCOPED_TRACE(witnesses[index].fault);
    const std::optional<Finding> finding = findingFor(index);
    if (!finding) continue;
    EXPECT_TRUE(finding->traits.needs.hasAll(parseFeatures(witnesses[index].blame))) << finding->pattern;
    EXPECT_LE(finding->pattern.size(), 30U) << finding->pattern;
  }
}

TEST_F(Witnesses, OfShortcutsGiveAFinding) {
  usePool("shortcuts", "dialect: pcre");
  EXPECT_GE(witnesses.size(), 46U);
  EXPECT_EQ(shell(shellCommand(poolServer("shortcuts", "--check"))).status, 0);
  expectAllRightWithNoFault();
  for (size_t index = 0; index < witnesses.size(); ++index)
    EXPECT_TRUE(findingFor(index).has_value()) << witnesses[index].fault;
}

}  // namespace
}  // namespace rxcheck
