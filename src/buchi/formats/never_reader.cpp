#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "buchi/explore.hpp"
#include "buchi/formats/claim_expression.hpp"
#include "buchi/formats/readers.hpp"

namespace porcheck::buchi {
namespace {

enum class PlaceId : std::uint32_t {};
using Macros = std::map<std::string_view, std::vector<Token>>;

// A control point of the claim.
struct Place {
  enum class Kind { jump, step, choice, otherwise };
  Kind kind = Kind::jump;
  Token token;
  Guard passes;  // of a step: the letters on which it goes on to `next`
  Guard fails;   // and those on which an assertion fails
  PlaceId next{};
  std::vector<PlaceId> options;
  bool accepting = false;
  bool ends = false;  // Spin takes an end label for the end of the claim
};

class ClaimReader {
 public:
  ClaimReader(TokenStream& in, const Macros& macros) : in_(in), macros_(macros) {}

  Automaton read() {
    Header header{in_.at(TokenKind::name) ? std::string(in_.next().text) : "", {}, {}};
    places_.add({Place::Kind::step, {}, Guard::always(), {}, matched, {}, true});
    in_.expect("{");
    const PlaceId start = add_place();
    places_[sequence(start, std::nullopt, false)].next = matched;
    in_.expect("}");
    for (const auto& [place, label] : gotos_) {
      const auto target = labels_.find(label.text);
      if (target == labels_.end()) in_.fail(label, "this label is not defined");
      places_[place].next = target->second;
    }
    header.propositions = propositions_.names();
    return build(start, std::move(header));
  }

 private:
  static constexpr PlaceId matched{};

  PlaceId add_place() { return places_.add({}); }
  bool at_sequence_end() const {
    return in_.at("}") || in_.at("::") || in_.at("fi") || in_.at("od");
  }
  void skip_separators() {
    while (in_.accept(";") || in_.accept("->")) {
    }
  }

  // Reads statements from `place` on, and returns the place after them. A jump that comes first
  // in an option is a step of its own; any other takes no time.
  PlaceId sequence(PlaceId place, std::optional<PlaceId> loop_exit, bool first) {
    const TokenStream::Nesting nesting(in_);
    do {
      place = statement(place, loop_exit, std::exchange(first, false));
      skip_separators();
    } while (!at_sequence_end());
    return place;
  }

  void read_labels(PlaceId place) {
    while (in_.at(TokenKind::name) && in_.at(":", 1)) {
      const Token& label = in_.next();
      in_.next();
      if (!labels_.emplace(label.text, place).second)
        in_.fail(label, fmt::format("the label {} is defined twice", label.text));
      if (label.text.starts_with("accept")) places_[place].accepting = true;
      if (label.text.starts_with("end")) places_[place].ends = true;
    }
  }

  PlaceId statement(PlaceId place, std::optional<PlaceId> loop_exit, bool first) {
    read_labels(place);
    const Token token = places_[place].token = in_.peek();
    if (in_.at("#")) in_.fail(token, "preprocessor lines inside a claim are not supported");
    if (in_.accept("{")) {
      const PlaceId end = sequence(place, loop_exit, first);
      in_.expect("}");
      return end;
    }
    const PlaceId after = add_place();
    if (in_.at("if") || in_.at("do")) {
      choice(place, after, loop_exit);
    } else if (in_.at("goto") || in_.at("break")) {
      if (first || places_[place].accepting || places_[place].ends)
        step(place, Guard::always(), {});
      jump(place, loop_exit);
    } else if (in_.accept("atomic") || in_.accept("d_step")) {
      atomic(place, after, loop_exit);
    } else {
      places_[place].next = after;
      if (!in_.accept("else")) {
        const auto [passes, fails] = simple_statement();
        step(place, passes, fails);
      } else if (first) {
        places_[place].kind = Place::Kind::otherwise;
      } else {
        in_.fail(in_.previous(), "'else' must come first in an option");
      }
    }
    return after;
  }

  void step(PlaceId place, const Guard& passes, const Guard& fails) {
    places_[place].kind = Place::Kind::step;
    places_[place].passes = passes;
    places_[place].fails = fails;
  }

  void jump(PlaceId place, std::optional<PlaceId> loop_exit) {
    if (in_.next().text == "goto") {
      gotos_.emplace_back(place, in_.expect(TokenKind::name, "a label"));
    } else if (loop_exit) {
      places_[place].next = *loop_exit;
    } else {
      in_.fail(in_.previous(), "'break' outside a loop");
    }
  }

  void choice(PlaceId place, PlaceId after, std::optional<PlaceId> loop_exit) {
    const bool loops = in_.next().text == "do";
    places_[place].kind = Place::Kind::choice;
    in_.expect("::");
    do {
      const PlaceId option = add_place();
      places_[place].options.push_back(option);
      const PlaceId end = sequence(option, loops ? after : loop_exit, true);
      places_[end].next = loops ? place : after;
      if (places_[option].accepting || places_[option].ends) {
        in_.fail(places_[option].token,
                 "an accept or end label on the first statement of an option is not supported");
      }
    } while (in_.accept("::"));
    in_.expect(loops ? "od" : "fi");
  }

  void atomic(PlaceId place, PlaceId after, std::optional<PlaceId> loop_exit) {
    in_.expect("{");
    places_[place].next = after;
    auto [passes, fails] = simple_statement();
    for (skip_separators(); !in_.at("}") && !in_.at("goto") && !in_.at("break");
         skip_separators()) {
      const Token& token = in_.peek();
      const auto [more, failing] = simple_statement();
      if (!passes.implies(more | failing))
        in_.fail(token, "only the first statement of an atomic sequence may block");
      fails |= passes & failing;
      passes &= more;
    }
    step(place, passes, fails);
    if (!in_.at("}")) jump(place, loop_exit);
    skip_separators();
    in_.expect("}");
  }

  std::pair<Guard, Guard> simple_statement() {
    if (in_.accept("printf") || in_.accept("printm")) {
      if (!in_.at("(")) in_.fail_expected("'('");
      in_.skip(after_brackets(in_.rest(), 0).value_or(1));
      return {Guard::always(), {}};
    }
    const bool asserted = in_.accept("assert");
    const std::size_t length = expression_length(in_.rest());
    if (length == 0) in_.fail_expected("a condition without side effects, or a control statement");
    std::vector<Token> tokens;
    expand(in_.rest().first(length), tokens);
    const Guard guard = guard_of(tokens, propositions_, in_);
    in_.skip(length);
    return {guard, asserted ? !guard : Guard()};
  }

  void expand(std::span<const Token> tokens, std::vector<Token>& out) {
    constexpr std::size_t max_tokens = 1'000'000;
    const TokenStream::Nesting nesting(in_);
    for (const Token& token : tokens) {
      const auto macro = macros_.find(token.text);
      if (out.size() > max_tokens)
        in_.fail(token,
                 fmt::format("a condition has more than the limit of {} tokens", max_tokens));
      if (macro == macros_.end()) {
        out.push_back(token);
      } else {
        expand(macro->second, out);
      }
    }
  }

  PlaceId resolve(PlaceId place) const {
    for (std::size_t jumps = 0; places_[place].kind == Place::Kind::jump; ++jumps) {
      if (jumps > places_.size())
        in_.fail(places_[place].token, "these jumps form a loop without a step");
      place = places_[place].next;
    }
    const Place& found = places_[place];
    const bool last_skip =
        found.kind == Place::Kind::step && found.passes.is_true() && leads_to_end(found.next);
    return found.ends || last_skip ? matched : place;
  }

  bool leads_to_end(PlaceId place) const {
    return place == matched ||
           (places_[place].kind == Place::Kind::jump && places_[place].next == matched);
  }

  // Adds the first steps of `id`, and returns the letters on which there is one.
  Guard collect(PlaceId id, std::map<PlaceId, Guard>& moves) const {
    const Place& place = places_[id];
    if (place.kind != Place::Kind::choice) {
      const Guard passes = place.kind == Place::Kind::step ? place.passes : Guard::always();
      moves[resolve(place.next)] |= passes;
      moves[matched] |= place.fails;
      return passes | place.fails;
    }
    Guard enabled;
    std::optional<PlaceId> otherwise;
    for (const PlaceId option : place.options) {
      if (places_[option].kind != Place::Kind::otherwise) {
        if (has_else(option))
          in_.fail(places_[option].token,
                   "'else' in a choice that starts an option is not supported");
        enabled |= collect(option, moves);
      } else if (std::exchange(otherwise, option)) {
        in_.fail(places_[option].token, "a choice has one 'else' at most");
      }
    }
    if (otherwise) moves[resolve(places_[*otherwise].next)] |= !enabled;
    return enabled;
  }

  bool has_else(PlaceId id) const {
    const std::vector<PlaceId>& options = places_[id].options;
    return std::any_of(options.begin(), options.end(), [&](PlaceId option) {
      return places_[option].kind == Place::Kind::otherwise;
    });
  }

  Automaton build(PlaceId start, Header header) const {
    StateNumbering<PlaceId> numbering;
    Automaton automaton{std::move(header), {numbering.number(resolve(start))}, {}};
    for (std::size_t i = 0; i < numbering.size(); ++i) {
      State state{places_[numbering.key(i)].accepting, {}};
      std::map<PlaceId, Guard> moves;
      collect(numbering.key(i), moves);
      for (const auto& [target, guard] : moves) {
        if (!guard.is_false()) state.edges.push_back({guard, numbering.number(target)});
      }
      automaton.states.add(std::move(state));
    }
    return automaton;
  }

  TokenStream& in_;
  const Macros& macros_;
  PropositionTable propositions_;
  IdVector<PlaceId, Place> places_;
  std::map<std::string_view, PlaceId> labels_;
  std::vector<std::pair<PlaceId, Token>> gotos_;
};

// The tokens of the preprocessor line that starts here.
std::vector<Token> take_line(TokenStream& in) {
  std::vector<Token> line{in.next()};
  const std::string_view text = in.source().text;
  while (!in.at(TokenKind::end)) {
    const std::size_t end = in.previous().end();
    if (!in.previous().text.ends_with('\\') &&
        text.substr(end, in.peek().offset - end).find('\n') != std::string_view::npos)
      break;
    if (!in.accept("\\")) line.push_back(in.next());
  }
  return line;
}

}  // namespace

std::vector<Automaton> read_never_claims(const Source& source) {
  TokenStream in(source, promela_lexicon());
  std::vector<Automaton> claims;
  std::vector<std::string> defines;
  Macros macros;
  std::size_t conditionals = 0;
  while (!in.at(TokenKind::end)) {
    if (in.accept("never")) {
      claims.push_back(ClaimReader(in, macros).read());
      claims.back().header.macros = defines;
    } else if (in.at("#")) {
      const std::vector<Token> line = take_line(in);
      const std::string_view directive = line.size() > 1 ? line[1].text : "";
      if (directive.starts_with("if")) ++conditionals;
      if (directive == "endif" && conditionals > 0) --conditionals;
      if (directive != "define" || line.size() < 4 || conditionals > 0) continue;
      defines.push_back(source.text.substr(line[0].offset, line.back().end() - line[0].offset));
      // A macro can stay a proposition's name unless its operators reach into the text around it.
      const std::span<const Token> body = std::span(line).subspan(3);
      if (line[2].end() != body[0].offset && !is_operand(body))
        macros[line[2].text].assign(body.begin(), body.end());
    } else {
      in.next();
    }
  }
  if (claims.empty()) fail_at(source, 0, "expected an automaton: HOA, a never claim, LBTT or JSON");
  return claims;
}

}  // namespace porcheck::buchi
