#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "buchi/emerson_lei.hpp"
#include "buchi/formats/readers.hpp"
#include "support/tokens.hpp"

namespace porcheck::buchi {
namespace {

constexpr std::size_t max_set_number = 1'000'000;
constexpr std::size_t max_terms = 20'000;

class HoaReader {
 public:
  HoaReader(TokenStream& tokens, const Budget& budget)
      : in_(tokens), budget_(budget), poll_(budget.stop) {}

  Automaton read() {
    in_.expect("HOA");
    in_.expect(":");
    if (!in_.at("v1") && !in_.peek().text.starts_with("v1.")) in_.fail_expected("HOA version v1");
    in_.next();
    while (!in_.at("--BODY--")) read_header();
    if (!headers_.contains("Acceptance")) in_.fail(in_.peek(), "the header has no 'Acceptance:'");
    in_.next();
    while (in_.accept("State")) read_state();
    if (!in_.accept("--END--")) in_.fail_expected("'State:', an edge or '--END--'");
    check_counts();
    if (!buchi_sets_) {
      return to_buchi({automaton_.states.size(), automaton_.initial, std::move(edges_), condition_},
                      header_, budget_);
    }
    automaton_.sets = buchi_sets_->size();
    return degeneralize(automaton_, header_);
  }

 private:
  bool at_header_value() const {
    return !in_.at(TokenKind::end) && !in_.at("--BODY--") && !in_.at(":", 1);
  }

  void read_header() {
    if (!in_.at(":", 1)) in_.fail_expected("a header or '--BODY--'");
    const Token& name = in_.expect(TokenKind::name, "a header or '--BODY--'");
    in_.next();
    const bool repeated = !headers_.insert(name.text).second;
    if (repeated && (name.text == "States" || name.text == "AP" || name.text == "Acceptance")) {
      in_.fail(name, fmt::format("'{}:' is given twice", name.text));
    }
    if (name.text == "States") {
      declared_states_ = in_.expect_number("the number of states", max_states);
    } else if (name.text == "Start") {
      const StateId state = read_target();
      if (std::count(automaton_.initial.begin(), automaton_.initial.end(), state) == 0) {
        automaton_.initial.push_back(state);
      }
    } else if (name.text == "AP") {
      read_propositions(name);
    } else if (name.text == "Alias") {
      const Token& at = in_.peek();
      const std::string alias = read_alias_name();
      if (!aliases_.emplace(alias, read_label()).second)
        in_.fail(at, "this alias is defined twice");
    } else if (name.text == "Acceptance") {
      declared_sets_ = in_.expect_number("the number of acceptance sets", max_set_number);
      read_acceptance(name);
    } else if (name.text[0] >= 'A' && name.text[0] <= 'Z') {
      in_.fail(name, fmt::format("unknown header '{}:'; its capital letter says that it changes "
                                 "the automaton's meaning",
                                 name.text));
    } else {
      if (name.text == "name" && in_.at(TokenKind::string)) header_.name = unquote(in_.peek());
      while (at_header_value()) in_.next();
    }
  }

  void read_propositions(const Token& header) {
    const std::size_t count = in_.expect_number("the number of propositions", max_propositions);
    std::set<std::string> names;
    while (in_.at(TokenKind::string)) {
      if (!names.insert(unquote(in_.peek())).second) {
        in_.fail(in_.peek(), "this proposition is listed twice");
      }
      header_.propositions.add(unquote(in_.next()));
    }
    if (names.size() != count) {
      in_.fail(header,
               fmt::format("'AP:' announces {} propositions but lists {}", count, names.size()));
    }
  }

  std::string read_alias_name() {
    in_.expect("@");
    std::string name;
    while (in_.peek().offset == in_.previous().end() &&
           (in_.at(TokenKind::name) || in_.at(TokenKind::number) || in_.at("-"))) {
      name += in_.next().text;
    }
    if (name.empty()) in_.fail_expected("the name of an alias");
    return name;
  }

  std::size_t read_set() {
    const Token& token = in_.peek();
    const std::size_t set = in_.expect_number("an acceptance set", max_set_number);
    if (set >= declared_sets_) {
      in_.fail(token,
               fmt::format("set {} is used, but 'Acceptance:' declares {}", set, declared_sets_));
    }
    return set;
  }

  void read_acceptance(const Token& header) {
    condition_ = read_condition();
    buchi_sets_ = as_buchi_sets(condition_);
    std::set<EdgeSet> sets;
    for (const Acceptance& term : terms_of(condition_)) sets.insert(term.set);
    if (!buchi_sets_ && sets.size() > max_acceptance_sets) {
      in_.fail(header,
               fmt::format("more acceptance sets than the limit of {}", max_acceptance_sets));
    }
  }

  Acceptance read_condition() {
    const TokenStream::Nesting nesting(in_);
    Acceptance sum{Acceptance::Kind::any};
    do {
      Acceptance& product = sum.operands.emplace_back();
      do {
        product.operands.push_back(read_condition_atom());
      } while (in_.accept("&"));
    } while (in_.accept("|"));
    return sum;
  }

  Acceptance read_condition_atom() {
    if (in_.accept("(")) {
      Acceptance inner = read_condition();
      in_.expect(")");
      return inner;
    }
    if (++terms_ > max_terms)
      in_.fail(in_.peek(), fmt::format("more acceptance terms than the limit of {}", max_terms));
    if (in_.accept("t")) return {Acceptance::Kind::all};
    if (in_.accept("f")) return {Acceptance::Kind::any};
    if (!in_.at("Inf") && !in_.at("Fin")) in_.fail_expected("an acceptance condition");
    const auto kind = in_.next().text == "Inf" ? Acceptance::Kind::inf : Acceptance::Kind::fin;
    in_.expect("(");
    const bool complemented = in_.accept("!");
    const EdgeSet set{read_set(), complemented};
    in_.expect(")");
    return {kind, set};
  }

  Guard read_label() {
    Guard sum;
    do {
      Guard product = read_label_atom();
      while (in_.accept("&")) product &= read_label_atom();
      sum |= product;
    } while (in_.accept("|"));
    return sum;
  }

  Guard read_label_atom() {
    const TokenStream::Nesting nesting(in_);
    const Token& token = in_.peek();
    if (in_.accept("!")) return !read_label_atom();
    if (in_.accept("t")) return Guard::always();
    if (in_.accept("f")) return {};
    if (in_.accept("(")) {
      Guard inner = read_label();
      in_.expect(")");
      return inner;
    }
    if (in_.at("@")) {
      const auto alias = aliases_.find(read_alias_name());
      if (alias == aliases_.end()) in_.fail(token, "this alias is not defined");
      return alias->second;
    }
    const std::size_t number = in_.expect_number("a proposition's number", max_propositions - 1);
    if (number >= highest_proposition_.count) highest_proposition_ = {number + 1, token};
    return Guard::of(id_at<PropositionId>(number));
  }

  std::optional<Guard> read_bracketed_label() {
    if (!in_.accept("[")) return std::nullopt;
    Guard label = read_label();
    in_.expect("]");
    return label;
  }

  StateId read_target() {
    const Token& token = in_.peek();
    const std::size_t number = in_.expect_number("a state's number", max_states - 1);
    if (in_.at("&")) {
      in_.fail(in_.peek(), "alternating automata (universal branching) are not supported");
    }
    if (number >= highest_state_.count) {
      highest_state_ = {number + 1, token};
      automaton_.states.resize(number + 1);
    }
    return id_at<StateId>(number);
  }

  // With those that the edge has from its state.
  SetNumbers read_sets(SetNumbers sets) {
    if (!in_.accept("{")) return sets;
    while (!in_.accept("}")) sets.push_back(read_set());
    std::sort(sets.begin(), sets.end());
    sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
    return sets;
  }

  void read_state() {
    in_.expect(":");
    const std::optional<Guard> state_label = read_bracketed_label();
    const Token& number = in_.peek();
    const StateId id = read_target();
    if (!defined_.insert(id).second) in_.fail(number, "this state is defined twice");
    if (in_.at(TokenKind::string)) in_.next();
    const SetNumbers state_sets = read_sets({});
    MarkedState state{{},
                      buchi_sets_ && label_of(Guard::always(), state_sets, *buchi_sets_).marks ==
                                         std::vector{Guard::always()}};
    std::size_t edges = 0;
    std::size_t implicit = 0;
    while (in_.at("[") || in_.at(TokenKind::number)) {
      if (state_label && in_.at("["))
        in_.fail(in_.peek(), "both the state and its edge have a label");
      std::optional<Guard> label = state_label ? state_label : read_bracketed_label();
      if (!label) label = implicit_label(implicit++);
      const StateId target = read_target();
      SetNumbers sets = read_sets(state_sets);
      if (buchi_sets_) {
        state.add(target, label_of(*label, sets, *buchi_sets_));
      } else if (!label->is_false()) {
        edges_.push_back({id, target, *label, std::move(sets)});
      }
      poll_();
      ++edges;
    }
    const std::size_t propositions = header_.propositions.size();
    if (implicit != 0 &&
        (implicit != edges || propositions >= 32 || implicit != std::size_t{1} << propositions)) {
      in_.fail(number, fmt::format("with implicit labels a state needs exactly 2^{} edges, none "
                                   "of them labelled",
                                   propositions));
    }
    automaton_.states[id] = std::move(state);
  }

  Guard implicit_label(std::size_t letter) const {
    return Guard::exactly(valuation_of(letter), header_.propositions.size());
  }

  // Headers come in any order, so numbers are compared with their declarations at the end.
  void check_counts() {
    if (highest_proposition_.count > header_.propositions.size()) {
      in_.fail(highest_proposition_.token,
               fmt::format("proposition {} is used, but 'AP:' declares {}",
                           highest_proposition_.count - 1, header_.propositions.size()));
    }
    if (!declared_states_) return;
    if (highest_state_.count > *declared_states_) {
      in_.fail(highest_state_.token, fmt::format("state {} is used, but 'States:' declares {}",
                                                 highest_state_.count - 1, *declared_states_));
    }
    automaton_.states.resize(*declared_states_);
  }

  struct Highest {
    std::size_t count = 0;
    Token token;
  };

  TokenStream& in_;
  const Budget& budget_;
  StopPoll poll_;
  Header header_;
  GeneralizedAutomaton automaton_;
  std::set<std::string_view> headers_;
  std::optional<std::size_t> declared_states_;
  std::size_t declared_sets_ = 0;
  std::size_t terms_ = 0;
  Acceptance condition_;
  std::optional<BuchiSets> buchi_sets_;
  std::vector<EmersonLeiAutomaton::Edge> edges_;  // if there are no `buchi_sets_`
  std::map<std::string, Guard> aliases_;
  std::set<StateId> defined_;
  Highest highest_state_;
  Highest highest_proposition_;
};

// A producer may give up on an automaton at any point; it is then not part of the stream.
bool skip_aborted(TokenStream& tokens) {
  std::size_t length = 0;
  while (!tokens.at("--ABORT--", length)) {
    if (tokens.at("--END--", length) || tokens.at(TokenKind::end, length)) return false;
    ++length;
  }
  while (!tokens.accept("--ABORT--")) tokens.next();
  return true;
}

}  // namespace

std::vector<Automaton> read_hoa(const Source& source, const Budget& budget) {
  TokenStream tokens(source, {{"--ABORT--", "--BODY--", "--END--"}, {}, "-.", true});
  std::vector<Automaton> automata;
  while (automata.empty() || !tokens.at(TokenKind::end)) {
    if (!skip_aborted(tokens)) automata.push_back(HoaReader(tokens, budget).read());
  }
  return automata;
}

}  // namespace porcheck::buchi
