#include "generators/shrink/candidates.h"

#include <algorithm>
#include <memory>
#include <tuple>

#include "generators/listed/malformed.h"
#include "generators/random/strategies.h"
#include "generators/shrink/simpler_nodes.h"
#include "regex/screen/screen.h"
#include "regex/syntax/references.h"
#include "regex/syntax/walk.h"

namespace rxcheck {
namespace {

// A feature that can be said with another weighs more than that one.
int weightOf(Features features) {
  int weight = 0;
  // Beside a class, a listed character is plainer than a second class.
  if (features.has(Feature::Class)) features = features - Features{Feature::Set};
  for (const Feature feature : (features & kPatternFeatures).list()) {
    weight += feature == Feature::Set || feature == Feature::Anchor ? 2 : 3;
  }
  return weight;
}

using Renaming = std::function<CodePoint(CodePoint)>;

// A letter that the pattern has only in the other case follows that one.
Renaming inOrderOfUse(const Regex& pattern, const std::string& letters) {
  return [used = decoded(lettersOf(pattern)), letters](CodePoint c) -> CodePoint {
    if (used.find(c) < letters.size()) return letters[used.find(c)];
    const size_t twin = isLetter(c) ? used.find(c ^ 0x20) : std::string::npos;
    return twin < letters.size() && isLetter(letters[twin]) ? otherCase(letters[twin]) : c;
  };
}

Regex withoutFlags(const Regex& pattern) {
  return rewrite(pattern, [](const Regex& node) {
    std::vector<Regex> children = node.children();
    if (node.kind() == Kind::Seq)
      std::erase_if(children, [](const Regex& child) { return child.kind() == Kind::Setting; });
    return node.form() == Form::NonCapturing ? node.body() : node.with(std::move(children));
  });
}

bool sameOperator(const Regex& left, const Regex& right) {
  const auto form = [](const Regex& node) {
    return node.form() == Form::Exactly ? Form::Between : node.form();
  };
  return left.kind() == right.kind() && form(left) == form(right);
}

class CandidateList {
 public:
  CandidateList(const Case& failing, const Profile& profile)
      : failing_(std::make_shared<const Case>(failing)),
        profile_(profile),
        letters_(profile.letters()),
        nodes_(subtrees(failing.pattern)) {}

  struct Pass {
    std::string_view name;
    void (CandidateList::*ofCase)();
    void (CandidateList::*ofNode)(size_t index) = nullptr;
  };

  static auto passes() {
    return std::to_array<Pass>({
        {"operation", &CandidateList::addOperations},
        {"template", &CandidateList::addTemplates},
        {"malformation", &CandidateList::addMalformations},
        {"plain-shape", &CandidateList::addPlainShapes},
        {"subtree", &CandidateList::addSubtrees},
        {"shared-cut", nullptr, &CandidateList::addSharedCuts},
        {"removal", nullptr, &CandidateList::addRemovals},
        {"inlining", nullptr, &CandidateList::addInlining},
        {"renaming", &CandidateList::addRenamings},
        {"replacement", nullptr, &CandidateList::addReplacements},
        {"mirror", nullptr, &CandidateList::addMirrors},
    });
  }

  std::vector<Candidate> build() && {
    for (const Pass& pass : passes()) {
      if (isSkipped(pass_ = pass.name)) continue;
      if (pass.ofCase != nullptr) (this->*pass.ofCase)();
      for (size_t index = 0; pass.ofNode != nullptr && index < nodes_.size(); ++index)
        (this->*pass.ofNode)(index);
    }
    return std::move(candidates_);
  }

 private:
  template <typename Change>
  void add(Change change) {
    candidates_.push_back(
        {pass_, [failing = failing_, &profile = profile_, change]() -> std::optional<SmallerCase> {
           SmallerCase changed{*failing};
           change(changed);
           const bool malformed = !changed.malformation.empty();
           const bool hasNoPattern = malformed && changed.pattern.kind() == Kind::Empty;
           const std::optional<Regex> fitted = hasNoPattern ? changed.pattern : profile.fit(changed.pattern);
           if (!fitted) return std::nullopt;
           changed.pattern = *fitted;
           if ((changed.mayIgnoreCase() || !changed.flags.empty() || needsSpans(changed.op) ||
                changed.op == Op::Prefix || changed.pattern.features().hasAny(kBeyondRegular)) &&
               !mayAsk(changed, profile))
             return std::nullopt;
           const bool queryChanged = static_cast<const Query&>(changed) != *failing;
           if (!queryChanged || !smaller(changed, *failing) || (malformed && !isMalformed(changed, profile)))
             return std::nullopt;
           return changed;
         }});
  }

  void addPattern(const Regex& pattern) {
    add([pattern](Case& c) { c.pattern = pattern; });
  }

  void addOperations() {
    if (!failing_->malformation.empty()) return;
    for (const RequestFlag& flag : kRequestFlags) {
      const Flags one(flag.letter);
      add([one](Case& c) { c.flags = c.flags - one; });
      // A flag that is set inside may do as well on the whole request.
      if (!failing_->pattern.features().has(flag.feature) || flag.feature == Feature::Bytes) continue;
      add([one](Case& c) {
        c.pattern = withoutFlags(c.pattern);
        c.flags = c.flags | one;
      });
    }
    if (findsMany(failing_->op) && profile_.allowed().has(Feature::Span))
      add([](Case& c) { c.op = Op::Span; });
    for (const Op op : {Op::Match, Op::Search, Op::Parse}) {
      if (profile_.features.has(featureOf(op))) add([op](Query& query) { query = query.under(op); });
    }
  }

  // Each reference may also move to an earlier group, or to the one that is left when the others go.
  void addTemplates() {
    const CodePoints text = decoded(failing_->replacement);
    const auto addTemplate = [this](const CodePoints& other) {
      add([other](Case& c) { c.replacement = encoded(other); });
    };
    for (size_t length = text.size(); length > 0; --length) {
      for (size_t first = 0; first + length <= text.size(); ++first)
        addTemplate(CodePoints(text).erase(first, length));
    }
    if (!text.empty()) addTemplate(U"x");
    CodePoints toFirst = text;
    std::ranges::replace_if(
        toFirst, [](CodePoint c) { return c > '1' && c <= '9'; }, '1');
    if (toFirst == text) return;
    addTemplate(toFirst);
    for (const Regex& node : nodes_) {
      add([node, toFirst](Case& c) {
        c.pattern = node.features().has(Feature::Parens) ? node : group(node);
        c.replacement = encoded(toFirst);
      });
    }
  }

  void addMalformations() {
    if (failing_->malformation.empty()) return;
    addPattern(Regex());
    for (const Malformation& malformation : malformationsFor(profile_))
      add([malformation](Case& c) { c.malformation = malformation; });
  }

  // A fault at a size limit cares how large the case is and little else, so go straight to the plainest case
  // that is as long, as deep, or has as long a subject.
  void addPlainShapes() {
    constexpr size_t kLarge = 8;
    const char a = letters_[0];
    const auto addPlain = [&](const Regex& pattern, size_t length) {
      const Case plain{
          {failing_->op, pattern, failing_->malformation, failing_->flags, failing_->replacement},
          std::string(length, a)};
      if (plain.malformation.empty() && profile_.features.has(Feature::Match)) {
        add([plain](Case& c) { c = {{Op::Match, plain.pattern}, plain.subject}; });
      }
      add([plain](Case& c) { c = plain; });
    };
    const Regex& pattern = failing_->pattern;
    const size_t subjectLength = lengthOf(failing_->subject);
    if (subjectLength >= kLarge) {
      addPlain(literal(a), subjectLength);
      addPlain(star(literal(a)), subjectLength);
    }
    for (const size_t length :
         {subjectLength, pattern.length(), std::min(pattern.unrolledLength(), profile_.maxPattern)}) {
      if (length >= kLarge) addPlain(word(std::string(length, a)), length);
    }
    Regex nested = literal(a);
    while (nested.levels() < pattern.levels()) nested = group(nested);
    if (nested.levels() >= kLarge) addPlain(nested, 1);
  }

  // The pattern's own parts and pairs of neighbours, smallest first, and a spread of them if there are many.
  void addSubtrees() {
    std::vector<Regex> parts = nodes_;
    for (const Regex& node : nodes_) {
      const std::vector<Regex>& children = node.children();
      for (size_t i = 1; i < children.size(); ++i) parts.push_back(node.with({children[i - 1], children[i]}));
    }
    const auto isPlainText = [](const Regex& part) { return part.features().empty(); };
    if (parts.size() > 40) std::erase_if(parts, isPlainText);
    std::ranges::stable_sort(parts, {}, &Regex::length);
    for (size_t i = 0; i < parts.size(); i += 1 + parts.size() / 100) addPattern(parts[i]);
  }

  void addRemovals(size_t index) {
    const Regex& node = nodes_[index];
    const size_t count = node.kind() == Kind::Conditional ? 0 : node.children().size();
    for (size_t chunk = count / 2; chunk > 0; chunk /= 2) {
      for (size_t first = 0; first + chunk <= count; first += chunk) {
        add([node, index, first, chunk, count](SmallerCase& c) {
          std::vector<Regex> fewer = node.children();
          const auto from = fewer.begin() + static_cast<ptrdiff_t>(first);
          const auto to = from + static_cast<ptrdiff_t>(chunk);
          if (node.kind() == Kind::Seq) c.cut = seq({from, to});
          c.cutAt = static_cast<double>(first) / static_cast<double>(count);
          fewer.erase(from, to);
          c.pattern = replaceAt(c.pattern, index, node.with(std::move(fewer)));
        });
      }
    }
  }

  // Operands that must stay alike can only lose the same stretch each.
  void addSharedCuts(size_t index) {
    const Regex& node = nodes_[index];
    const std::vector<Regex>& operands = node.children();
    if (operands.size() != 2 || operands[0].kind() != Kind::Seq || operands[1].kind() != Kind::Seq) return;
    const auto shortest = std::min(std::ssize(operands[0].children()), std::ssize(operands[1].children()));
    for (ptrdiff_t length = shortest / 2; length > 0; length /= 2) {
      for (const bool atFront : {true, false}) {
        add([node, index, length, atFront](Case& c) {
          std::vector<Regex> shorter = node.children();
          for (Regex& operand : shorter) {
            const std::vector<Regex>& parts = operand.children();
            operand = seq({parts.begin() + (atFront ? length : 0), parts.end() - (atFront ? 0 : length)});
          }
          c.pattern = replaceAt(c.pattern, index, node.with(std::move(shorter)));
        });
      }
    }
  }

  // A fault that needs no reference may still need what it stands for.
  void addInlining(size_t index) {
    const Regex& node = nodes_[index];
    if (node.kind() != Kind::Backref && node.kind() != Kind::Call) return;
    const Regex& group = referent(failing_->pattern, node.number());
    const Regex body = node.number() > 0 ? group.body() : group;
    add([index, body](Case& c) { c.pattern = replaceAt(c.pattern, index, body); });
    // Or only to come round again, as a loop does.
    if (node.kind() == Kind::Call)
      add([index, a = literal(letters_[0])](Case& c) { c.pattern = star(replaceAt(c.pattern, index, a)); });
    // Or any group will do, and then one may be enough for all.
    for (const Regex& other : nodes_) {
      if (other.kind() == Kind::Group && other.number() > 0 && other.number() < node.number())
        add([index, earlier = reference(node.kind(), other.number())](Case& c) {
          c.pattern = replaceAt(c.pattern, index, earlier);
        });
    }
  }

  void addRenamings() {
    const auto addRenaming = [this](const Renaming& rename) {
      add([rename](Case& c) { c = renamedCase(c, rename); });
    };
    const std::string used = lettersOf(failing_->pattern);
    const std::string plain = letters_.substr(0, 3);
    addRenaming([used, a = byteOf(plain[0])](CodePoint c) { return contains(used, c) ? a : c; });
    addRenaming(inOrderOfUse(failing_->pattern, letters_));
    for (const CodePoint from : decoded(used)) {
      // A sign that matters only as a sign must not keep Escape.
      if (isSpecial(from) && contains(letters_, ','))
        addRenaming([from](CodePoint c) { return c == from ? ',' : c; });
      for (const CodePoint to : decoded(plain)) {
        addRenaming([from, to](CodePoint c) { return c == from ? to : c; });
        addRenaming([from, to](CodePoint c) { return c == from ? to : c == to ? from : c; });
      }
    }
    for (const CodePoint from : charactersOf(failing_->pattern)) {
      if (isPrintable(from)) continue;
      for (const CodePoint to :
           CodePoints(kPlainestOfEachSort) + CodePoints(isStray(from) ? kPlainestOutsideUtf8 : U"")) {
        // Its other cases follow it.
        addRenaming([from, to](CodePoint c) {
          const CodePoints cases = casesOf(to);
          return c == from                    ? to
                 : contains(casesOf(from), c) ? cases[cases[0] == to ? cases.size() - 1 : 0]
                                              : c;
        });
      }
    }
  }

  // Each in one place; in all equal subtrees at once, to keep r|r alike; and in every use of the operator at
  // once, since a feature goes only with its last use.
  void addReplacements(size_t index) {
    const Regex& node = nodes_[index];
    const auto isFirstOfSeveral = [&](const auto& alike) {
      const auto first = std::ranges::find_if(nodes_, alike);
      return &*first == &node && std::any_of(first + 1, nodes_.end(), alike);
    };
    const bool isLiteral = node.form() == Form::Literal;
    const bool hasTwins = !isLiteral && isFirstOfSeveral([&](const Regex& other) { return other == node; });
    const bool hasFellows =
        !isLiteral && isFirstOfSeveral([&](const Regex& other) { return sameOperator(other, node); });
    const std::vector<Regex> replacements = simplerNodes(node, profile_, failing_->subject);
    for (size_t way = 0; way < replacements.size(); ++way) {
      const Regex& replacement = replacements[way];
      if (hasFellows && way < 4) {
        add([node, way, &profile = profile_](Case& c) {
          c.pattern = rewrite(c.pattern, [&](const Regex& other) {
            const auto ways =
                sameOperator(other, node) ? simplerNodes(other, profile, c.subject) : std::vector<Regex>();
            return way < ways.size() ? ways[way] : other;
          });
        });
      }
      if (hasTwins) {
        add([node, replacement](Case& c) {
          c.pattern =
              rewrite(c.pattern, [&](const Regex& other) { return other == node ? replacement : other; });
        });
      }
      if (replacement != node)
        add([index, replacement](Case& c) { c.pattern = replaceAt(c.pattern, index, replacement); });
    }
  }

  // From any start, a fault should end on one of a*|b and a|b*. A sequence turned round would mean something
  // else, and slide into other faults.
  void addMirrors(size_t index) {
    const Regex& node = nodes_[index];
    if (node.children().size() < 2 || node.kind() == Kind::Seq || node.kind() == Kind::Conditional ||
        nodes_.size() > 12)
      return;
    add([node, index, letters = letters_](Case& c) {
      c.pattern = replaceAt(c.pattern, index, node.with({node.children().rbegin(), node.children().rend()}));
      c = renamedCase(c, inOrderOfUse(c.pattern, letters));
    });
  }

  std::shared_ptr<const Case> failing_;
  const Profile& profile_;
  std::string letters_;
  std::vector<Regex> nodes_;
  std::string_view pass_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Batch renamedBatch(Batch batch, const std::function<CodePoint(CodePoint)>& rename) {
  batch.pattern = renamed(batch.pattern, rename);
  CodePoints replacement = decoded(batch.replacement);
  // The letters and signs of a template are its syntax.
  for (CodePoint& c : replacement) c = c < 0x80 ? c : rename(c);
  batch.replacement = encoded(replacement);
  for (std::string& subject : batch.subjects) {
    CodePoints characters = decoded(subject);
    std::ranges::transform(characters, characters.begin(), rename);
    subject = encoded(characters);
  }
  return batch;
}

Case renamedCase(const Case& failing, const std::function<CodePoint(CodePoint)>& rename) {
  const Batch batch = renamedBatch({failing, {failing.subject}}, rename);
  return {batch, batch.subjects[0]};
}

bool smaller(const Case& left, const Case& right) {
  const auto rank = [](const Case& c) { return std::pair(c.op, weightOf(c.features())); };
  if (rank(left) != rank(right)) return rank(left) < rank(right);
  const std::string leftText = left.text();
  const std::string rightText = right.text();
  if (leftText != rightText) return plainer(leftText, rightText);
  return left.replacement != right.replacement ? plainer(left.replacement, right.replacement)
                                               : plainer(left.subject, right.subject);
}

std::vector<std::string_view> shrinkPassNames() {
  std::vector<std::string_view> names;
  for (const CandidateList::Pass& pass : CandidateList::passes()) names.push_back(pass.name);
  return names;
}

std::vector<Candidate> shrinkCandidates(const Case& failing, const Profile& profile) {
  return CandidateList(failing, profile).build();
}

}  // namespace rxcheck
