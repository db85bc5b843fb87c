// The tree as written: an immutable value that is cheap to copy.
//
//   seq({star(alt({literal('a'), literal('b')})), literal('c')})   is   (a|b)*c
//
// A tree says exactly how its pattern is written: a+, a{1,} and aa* are three trees. Parentheses that the
// meaning needs are implied, and a Group stands for a pair that it does not need, as in (ab)c. A pair that
// something refers to is always a Group; see references.h.
#pragma once

#include <memory>
#include <vector>

#include "regex/syntax/bracket.h"
#include "regex/syntax/flags.h"
#include "regex/syntax/operators.h"

namespace rxcheck {

class Regex {
 public:
  struct Node {
    Kind kind = Kind::Empty;
    Form form = Form::None;
    CodePoint character = 0;
    int min = 0;
    int max = 0;
    std::vector<Regex> children = {};
    Bracket bracket = {};
    bool lazy = false;
    bool possessive = false;
    Coding coding = Coding::None;
    Flags on = {};
    Flags off = {};
    std::string name = {};
    // Of the group that a reference names, and of a Group that one names. The whole pattern is 0.
    size_t number = 0;
    bool neverEmpty = false;      // of a reference: its group takes a character at least
    bool resetsBranches = false;  // (?|r|s), whose branches number their groups from the same start
    // Only once flags are resolved: the rules of an assertion, and a set's characters if they are not those
    // written.
    Conventions conventions = {};
    std::shared_ptr<const CharSet> meant = {};
  };

  Regex();  // Empty
  explicit Regex(Node node);

  const Node& node() const;
  Kind kind() const;
  Form form() const;
  const Operator& row() const;
  CodePoint character() const;
  const Bracket& bracket() const;
  const CharSet& chars() const;
  int min() const;
  int max() const;
  bool isLazy() const;
  size_t number() const { return node().number; }
  bool isCount() const { return form() == Form::Exactly || form() == Form::Between; }
  const std::vector<Regex>& children() const;
  const Regex& body() const { return children().front(); }

  // The node's own text, without its operands: "{2,3}", "\\.", "|", and "?:" for what follows a group's (.
  std::string token(Dialect dialect = Dialect::Ere) const;

  // The same operator on other operands.
  Regex with(std::vector<Regex> children) const;

  // The same node with some of its members changed.
  template <typename Change>
  Regex changed(const Change& change) const {
    Node copy = node();
    change(copy);
    return Regex(std::move(copy));
  }

  // The features and parts that this needs as a whole pattern.
  Features features() const;
  // Characters of ERE text, as written and with a{2,3} unrolled to aaa?.
  size_t length() const;
  size_t unrolledLength() const;
  // A leaf is one level.
  size_t levels() const;
  size_t nodes() const;
  // Bounds on the length of what it matches.
  int shortest() const;
  int longest() const;
  // Whether it is, or has in it, a group that something refers to.
  bool hasReferent() const;

  bool operator==(const Regex& other) const;

 private:
  struct Measured;
  std::shared_ptr<const Measured> node_;
};

struct Regex::Measured : Regex::Node {
  explicit Measured(Node node);

  const Operator* row;
  CharSet chars;
  Features features;
  Features asWhole;  // with those that depend on its being the whole pattern
  size_t anchors = 0;
  size_t length = 0;
  size_t unrolledLength = 0;
  size_t levels = 1;
  size_t nodes = 1;
  size_t backrefs = 0;
  int shortest = 0;
  int longest = 0;
  bool hasReferent = false;
  bool nestsReference = false;
  bool startsWithBegin = false;  // its text does, with ^
  bool endsWithEnd = false;

 private:
  void measureMatches();
  void measureAsWhole();
};

inline const Regex::Node& Regex::node() const { return *node_; }
inline Kind Regex::kind() const { return node_->kind; }
inline Form Regex::form() const { return node_->form; }
inline const Operator& Regex::row() const { return *node_->row; }
inline CodePoint Regex::character() const { return node_->character; }
inline const Bracket& Regex::bracket() const { return node_->bracket; }
inline const CharSet& Regex::chars() const { return node_->chars; }
inline int Regex::min() const { return node_->min; }
inline int Regex::max() const { return node_->max; }
inline bool Regex::isLazy() const { return node_->lazy; }
inline const std::vector<Regex>& Regex::children() const { return node_->children; }
inline Features Regex::features() const { return node_->asWhole; }
inline size_t Regex::levels() const { return node_->levels; }
inline size_t Regex::nodes() const { return node_->nodes; }
inline int Regex::shortest() const { return node_->shortest; }
inline int Regex::longest() const { return node_->longest; }
inline bool Regex::hasReferent() const { return node_->hasReferent; }

Regex nothing();  // ∅
Regex literal(CodePoint c);
Regex literal(CodePoint c, Coding coding);
Regex word(std::string_view text);
Regex dot();
Regex oneOf(Bracket bracket);
Regex assertion(Form form);
// One of each form that can be written.
const std::vector<Regex>& assertions();

// For an operator that has a token.
Regex applied(const Operator& row, std::vector<Regex> operands = {});

// Of one operand, that operand; of none, Empty.
Regex combine(Kind kind, std::vector<Regex> operands);
inline Regex seq(std::vector<Regex> parts) { return combine(Kind::Seq, std::move(parts)); }
inline Regex alt(std::vector<Regex> branches) { return combine(Kind::Alt, std::move(branches)); }
inline Regex both(std::vector<Regex> operands) { return combine(Kind::And, std::move(operands)); }

inline Regex copies(const Regex& part, size_t count) { return seq(std::vector(count, part)); }

Regex complement(Regex body);
Regex star(Regex body);
Regex plus(Regex body);
Regex opt(Regex body);
Regex exactly(Regex body, int count);
Regex between(Regex body, int min, int max);
Regex group(Regex body);
Regex nonCapturing(Regex body, Flags on = {}, Flags off = {});
Regex namedGroup(Regex body, std::string name, Form form = Form::Named);
Regex setting(Flags on, Flags off = {});
// The same repeat, preferring the fewest rounds or the most.
Regex lazily(const Regex& repeat, bool lazy = true);
Regex possessively(const Regex& repeat, bool possessive = true);
Regex look(Form form, Regex body);
Regex atomic(Regex body);

// .*r.*, which matches a whole subject when r matches some part of it.
Regex anywhere(const Regex& regex);

// Whether an operand of kind `child` is written in parentheses.
bool needsParens(Kind parent, Kind child);

}  // namespace rxcheck
