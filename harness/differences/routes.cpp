#include "harness/differences/routes.h"

#include <algorithm>
#include <map>

namespace rxcheck {
namespace {

using Routes = std::vector<CodePoints>;

constexpr size_t kLongestRoute = 1000;
constexpr size_t kMostRoutes = 3000;
constexpr size_t kMostPaired = 4;

CodePoints repeatedRoute(const CodePoints& part, int count) {
  CodePoints all;
  for (int round = 0; round < count && all.size() <= kLongestRoute; ++round) all += part;
  return all;
}

class Router {
 public:
  explicit Router(const RouteCharacters& characters) : characters_(characters) {}

  Routes through(const Meaning& part) {
    Routes routes = allThrough(part);
    const auto isTooLong = [](const CodePoints& route) { return route.size() > kLongestRoute; };
    if (isTooLong(routes[0])) return {U""};
    std::erase_if(routes, isTooLong);
    routes.resize(std::min(routes.size(), kMostRoutes));
    return routes;
  }

 private:
  Routes allThrough(const Meaning& part) {
    switch (part.kind()) {
      case Kind::Chars: return throughSet(part.chars());
      case Kind::Assert: return withEach({U"", U" ", U"a"}, characters_.disputed + characters_.doubted);
      case Kind::Seq: return throughSequence(part);
      case Kind::Repeat: return throughRepeat(part);
      case Kind::Group: {
        Routes routes = through(part.body());
        captured_[part.firstGroup()] = routes[0];
        return routes;
      }
      case Kind::Backref:
      case Kind::Call: return {captured_[part.referent()], U""};
      case Kind::Look: {
        // What a lookaround wants may be there already, or may have to be put there.
        Routes routes = through(part.body());
        const bool isWanted = part.assertion() == Form::Behind || part.assertion() == Form::Ahead;
        routes.insert(isWanted ? routes.end() : routes.begin(), U"");
        return routes;
      }
      case Kind::Void:
      case Kind::Empty:
      case Kind::Setting:
      case Kind::Alt:
      case Kind::And:
      case Kind::Not:
      case Kind::Atomic:
      case Kind::Conditional: break;
    }
    Routes routes;
    for (const Meaning& child : part.children())
      std::ranges::move(through(child), std::back_inserter(routes));
    return routes.empty() ? Routes(1) : routes;
  }

  static Routes withEach(Routes routes, CodePointView characters) {
    for (const CodePoint c : characters) routes.emplace_back(1, c);
    return routes;
  }

  Routes throughSet(const CharSet& set) const {
    const auto plain = std::ranges::find_if(characters_.plain, [&set](CodePoint c) { return set.has(c); });
    Routes routes = {plain == characters_.plain.end() ? U"" : CodePoints(1, *plain)};
    if (set.intervals().size() == 1 && set.intervals()[0].low == set.intervals()[0].high) return routes;
    return withEach(routes, charsIn(set, characters_.disputed) + characters_.doubted);
  }

  Routes throughSequence(const Meaning& sequence) {
    std::vector<Routes> parts;
    CodePoints plain;
    for (const Meaning& child : sequence.children()) plain += parts.emplace_back(through(child))[0];
    Routes routes = {plain};
    size_t at = 0;
    for (const Routes& part : parts) {
      for (size_t i = 1; i < part.size() && routes.size() < kMostRoutes; ++i)
        routes.push_back(CodePoints(plain).replace(at, part[0].size(), part[i]));
      at += part[0].size();
    }
    return routes;
  }

  Routes throughRepeat(const Meaning& repeat) {
    const Routes body = through(repeat.body());
    Routes routes = {repeatedRoute(body[0], repeat.min())};
    const CodePoints rest = repeatedRoute(body[0], repeat.min() - 1);
    for (const CodePoints& round : body) routes.push_back(rest + round);
    if (repeat.max() == 1) return routes;
    routes.push_back(rest + body[0] + body[0]);
    // A group that one round sets, and the next passes by.
    for (size_t i = 1; repeat.firstGroup() < repeat.endGroup() && i < std::min(body.size(), kMostPaired); ++i)
      routes.insert(routes.end(), {rest + body[0] + body[i], rest + body[i] + body[0]});
    // An engine that takes a character for two counts it twice.
    const auto wide =
        std::ranges::find_if(body, [](const CodePoints& one) { return one.size() == 1 && one[0] > 0xffff; });
    if (repeat.max() != kUnbounded && wide != body.end())
      routes.push_back(repeatedRoute(*wide, repeat.max()));
    return routes;
  }

  const RouteCharacters& characters_;
  std::map<size_t, CodePoints> captured_;
};

}  // namespace

std::vector<CodePoints> routesThrough(const Meaning& pattern, const RouteCharacters& characters) {
  return Router(characters).through(pattern);
}

}  // namespace rxcheck
