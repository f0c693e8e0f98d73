#include <fmt/core.h>

#include <limits>
#include <set>

#include "buchi/explore.hpp"
#include "buchi/formats/propositions.hpp"
#include "buchi/formats/readers.hpp"

namespace porcheck::buchi {
namespace {

constexpr std::size_t max_number = std::numeric_limits<std::uint32_t>::max();

class LbttReader {
 public:
  explicit LbttReader(TokenStream& in) : in_(in) {}

  Automaton read() {
    const std::size_t states = in_.expect_number("the number of states", max_states);
    automaton_.sets = in_.expect_number("the number of acceptance sets", max_acceptance_sets);
    const std::string_view place = in_.at(TokenKind::name) ? in_.next().text : "s";
    if (place != "s" && place != "t" && place != "st" && place != "ts")
      in_.fail(in_.previous(), "expected 's', 't' or a state");
    marks_on_states_ = place != "t";
    marks_on_edges_ = place != "s";
    // States have any numbers, and are renumbered in the order of their definitions.
    StateNumbering<std::size_t> numbering;
    for (std::size_t i = 0; i < states; ++i) {
      const StateId state = numbering.number(in_.expect_number("a state's number", max_number));
      if (index(state) != i) in_.fail(in_.previous(), "this state is defined twice");
      read_state(state);
    }
    for (const PendingEdge& edge : edges_) {
      const StateId target = numbering.number(edge.target);
      if (index(target) >= states) in_.fail(edge.token, "this state is not defined");
      automaton_.states[edge.source].add(target, edge.label);
    }
    return degeneralize(automaton_, {"", propositions_.names(), {}});
  }

 private:
  struct PendingEdge {
    StateId source;
    Token token;
    std::size_t target;
    Label label;
  };

  std::set<std::size_t> read_sets(std::set<std::size_t> sets) {
    while (!in_.accept("-1")) {
      const std::size_t name = in_.expect_number("an acceptance set or -1", max_number);
      sets.insert(set_numbers_.try_emplace(name, set_numbers_.size()).first->second);
      if (set_numbers_.size() > automaton_.sets) {
        in_.fail(in_.previous(),
                 fmt::format("more acceptance sets than the {} declared", automaton_.sets));
      }
    }
    return sets;
  }

  void read_state(StateId state) {
    if (in_.expect_number("the initial flag", 1) == 1) automaton_.initial.push_back(state);
    const std::set<std::size_t> own = marks_on_states_ ? read_sets({}) : std::set<std::size_t>{};
    automaton_.states.add({{}, !own.empty()});
    while (!in_.accept("-1")) {
      const Token& token = in_.peek();
      const std::size_t target = in_.expect_number("a target state or -1", max_number);
      const std::set<std::size_t> sets = marks_on_edges_ ? read_sets(own) : own;
      Label label = uniform_label(read_guard(), automaton_.sets, false);
      for (const std::size_t set : sets) label.marks[set] = label.guard;
      edges_.push_back({state, token, target, label});
    }
  }

  Guard read_guard() {
    const TokenStream::Nesting nesting(in_);
    if (in_.accept("t")) return Guard::always();
    if (in_.accept("f")) return {};
    if (in_.accept("!")) return !read_guard();
    const Token& token = in_.peek();
    if (in_.accept("&") || in_.accept("|") || in_.accept("i") || in_.accept("e") ||
        in_.accept("^")) {
      const Guard left = read_guard();
      const Guard right = read_guard();
      if (token.text == "&") return left & right;
      if (token.text == "|") return left | right;
      if (token.text == "i") return !(left - right);
      const Guard differ = (left - right) | (right - left);
      return token.text == "^" ? differ : !differ;
    }
    if (in_.at(TokenKind::string)) return propositions_.named(unquote(in_.next()), in_, token);
    return propositions_.named(std::string(in_.expect(TokenKind::name, "a guard").text), in_,
                               token);
  }

  TokenStream& in_;
  GeneralizedAutomaton automaton_;
  PropositionTable propositions_;
  std::map<std::size_t, std::size_t> set_numbers_;
  std::vector<PendingEdge> edges_;
  bool marks_on_states_ = true;
  bool marks_on_edges_ = false;
};

}  // namespace

std::vector<Automaton> read_lbtt(const Source& source) {
  TokenStream in(source, {{"-1"}, {}, ""});
  std::vector<Automaton> automata;
  while (!in.at(TokenKind::end)) automata.push_back(LbttReader(in).read());
  return automata;
}

}  // namespace porcheck::buchi
