#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "buchi/formats/ltl_grouping.hpp"
#include "buchi/formats/ltl_syntax.hpp"
#include "buchi/formats/propositions.hpp"
#include "buchi/formats/readers.hpp"
#include "support/text.hpp"

namespace porcheck::buchi {
namespace {

using Tokens = std::span<const Token>;

Lexicon formula_lexicon() {
  Lexicon lexicon{{"==", "!=", "<=", ">=", "<<", ">>", "??"}, {}, ""};
  for (const Spelling& spelling : spellings()) lexicon.symbols.push_back(spelling.text);
  std::stable_sort(lexicon.symbols.begin(), lexicon.symbols.end(),
                   [](std::string_view a, std::string_view b) { return a.size() > b.size(); });
  return lexicon;
}

// A name such as U or GF is an operator only if an operand follows it.
bool is_temporal_operator(Tokens tokens, std::size_t position) {
  const Token& token = tokens[position];
  const Spelling* prefix = find_prefix(token.text);
  const Spelling* spelling = prefix != nullptr ? prefix : find_infix(token.text);
  const bool temporal = spelling != nullptr && spelling->is_temporal();
  if (token.kind != TokenKind::name) return temporal && token.text != "()";
  if (position + 1 == tokens.size()) return false;
  const Token& next = tokens[position + 1];
  return (temporal || prefix_letters(token.text) == token.text.size()) &&
         (next.kind != TokenKind::symbol || is_one_of(next.text, {"(", "!", "~"}));
}

// Whether there are only names, round brackets and these operators.
bool is_made_of(Tokens tokens, std::initializer_list<std::string_view> operators) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const bool is_call = i > 0 && tokens[i].text == "(" && tokens[i - 1].kind == TokenKind::name;
    const bool is_name = tokens[i].kind == TokenKind::name;
    if (is_call || (is_name && prefix_letters(tokens[i].text) > 0)) return false;
    if (!is_name && !is_one_of(tokens[i].text, {"(", ")"}) && !is_one_of(tokens[i].text, operators))
      return false;
  }
  return true;
}

class LtlReader {
 public:
  LtlReader(const Source& source, std::vector<std::string>& notes)
      : in_(source, formula_lexicon()), notes_(notes), first_note_(notes.size()) {}

  LtlProperty read() {
    std::vector<std::string_view> texts;
    for (const Token& token : in_.all()) texts.push_back(token.text);
    if (const auto psl = find_psl(texts)) in_.fail(in_.peek(psl->token), psl->message);
    const FormulaId root = formula(Strength::implication);
    if (!in_.at(TokenKind::end)) in_.fail_expected("an operator");
    if (auto grouping = outline_.note(Dialect::spot)) notes_.push_back(std::move(*grouping));
    const std::string& text = in_.source().text;
    return {{text.substr(0, text.find_last_not_of(" \t\n") + 1), propositions_.names(), {}},
            std::move(build_),
            root};
  }

 private:
  // Operators may be the first letters of a name, as in "a UXb". This is the rest of it.
  std::string_view word() const { return in_.peek().text.substr(taken_); }

  void take(std::size_t characters) {
    taken_ += characters;
    if (taken_ < in_.peek().text.size()) return;
    taken_ = 0;
    in_.next();
  }

  void note(const std::string& text) {
    constexpr std::size_t most = 5;
    if (notes_.size() - first_note_ < most &&
        std::count(notes_.begin() + static_cast<long>(first_note_), notes_.end(), text) == 0)
      notes_.push_back(text);
  }

  const Spelling* infix() const {
    const Spelling* whole = find_infix(word());
    return whole == nullptr && in_.at(TokenKind::name) ? find_infix(word().substr(0, 1)) : whole;
  }

  const Spelling* prefix() const {
    if (!in_.at(TokenKind::name) || prefix_letters(word()) == 0) return find_prefix(word());
    return in_.at("@", 1) ? nullptr : find_prefix(word().substr(0, 1));
  }

  FormulaId connect(Operator op, FormulaId left, FormulaId right) {
    switch (op) {
      case Operator::implication: return build_.implies(left, right);
      case Operator::equivalence: return build_.iff(left, right);
      case Operator::exclusive_or: return build_.negate(build_.iff(left, right));
      case Operator::disjunction: return build_.any({left, right});
      case Operator::conjunction: return build_.all({left, right});
      case Operator::until: return build_.until(left, right);
      case Operator::weak_until: return build_.weak_until(left, right);
      case Operator::release: return build_.release(left, right);
      default: return build_.strong_release(left, right);
    }
  }

  FormulaId apply(Operator op, FormulaId operand) {
    switch (op) {
      case Operator::negation: return build_.negate(operand);
      case Operator::always: return build_.always(operand);
      case Operator::eventually: return build_.eventually(operand);
      default: return build_.next(operand);
    }
  }

  const Spelling* accept_infix(Strength level) {
    const Spelling* spelling = infix();
    if (spelling == nullptr || spelling->in_spot != level) return nullptr;
    if (is_arithmetic(spelling->text)) {
      note(fmt::format("'{}' outside a comparison is read as '{}', as in Spot", spelling->text,
                       spelling->op == Operator::disjunction ? "or" : "and"));
      outline_.add({spelling->text, spelling->op, level, level});
    } else {
      outline_.add(*spelling);
    }
    take(spelling->text.size());
    return spelling;
  }

  // With the operators of this level and the tighter ones.
  FormulaId formula(Strength level) {
    if (level > Strength::until) return unary();
    const auto tighter = static_cast<Strength>(static_cast<int>(level) + 1);
    std::vector<FormulaId> operands{formula(tighter)};
    if (level == Strength::disjunction || level == Strength::conjunction) {
      while (accept_infix(level) != nullptr) operands.push_back(formula(tighter));
      return level == Strength::disjunction ? build_.any(operands) : build_.all(operands);
    }
    const Spelling* spelling = accept_infix(level);
    if (spelling == nullptr) return operands[0];
    const TokenStream::Nesting nesting(in_);
    return connect(spelling->op, operands[0], formula(level));
  }

  // Spot's users write "Fa", but hardly "F_a", "Flag == 1" or "Fork[1]@eats".
  bool looks_like_promela_name() const {
    const std::size_t letters = prefix_letters(word());
    if (!in_.at(TokenKind::name) || letters != 1 || word().size() == 1) return false;
    const std::string_view next = in_.peek(1).text;
    return word()[1] == '_' || next == "[" || (is_arithmetic(next) && find_infix(next) == nullptr);
  }

  FormulaId unary() {
    const Spelling* spelling = prefix();
    if (spelling == nullptr) return primary();
    const TokenStream::Nesting nesting(in_);
    if (looks_like_promela_name()) {
      note(fmt::format("as in Spot, {0} is read as {1} {2}; write \"{0}\" for a name", word(),
                       spelling->text, word().substr(1)));
    }
    take(spelling->text.size());
    if (in_.at("[") && spelling->is_temporal()) return bounded(*spelling);
    outline_.add(*spelling);
    return apply(spelling->op, unary());
  }

  FormulaId bounded(const Spelling& spelling) {
    const Token& open = in_.next();
    std::string text;
    while (!in_.at("]") && !in_.at(TokenKind::end)) {
      if (in_.at(TokenKind::number) && in_.previous().kind == TokenKind::number)
        in_.fail_expected("'..' or ']'");
      text += in_.next().text;
    }
    in_.expect("]");
    Steps steps;
    try {
      steps = read_steps(spelling.op, text);
    } catch (const InputError& error) {
      in_.fail(open, error.what());
    }
    const std::size_t outer = std::exchange(steps_, steps_ + steps.last.value_or(steps.first));
    if (steps_ > Steps::limit)
      in_.fail(open, fmt::format("more steps than the limit of {}", Steps::limit));
    outline_.add(spelling, "[" + text + "]");
    const FormulaId operand = unary();
    steps_ = outer;
    return unrolled(
        spelling.op, steps, operand, [&](Operator op, FormulaId id) { return apply(op, id); },
        [&](Operator op, FormulaId left, FormulaId right) { return connect(op, left, right); });
  }

  // The number of tokens of the Promela operand that starts `ahead` of here; 0 if there is none.
  std::size_t operand_length(std::size_t ahead) const {
    const std::span<const Token> rest = in_.rest();
    const std::size_t start = ahead + (in_.at("-", ahead) ? 1 : 0);
    std::size_t end = start;
    if (in_.at(TokenKind::name, end) || in_.at(TokenKind::number, end)) {
      ++end;
    } else if (!in_.at("(", end)) {
      return 0;
    }
    while (true) {
      if (in_.at("[", end) ||
          (in_.at("(", end) && (end == start || is_function(rest[end - 1].text)))) {
        const std::optional<std::size_t> close = after_brackets(rest, end);
        if (!close && end != start) in_.fail(rest[end], "this bracket is never closed");
        end = close.value_or(rest.size() - 1);
      } else if (is_one_of(in_.peek(end).text, {".", "@", ":"}) &&
                 in_.at(TokenKind::name, end + 1)) {
        end += 2;
      } else if (is_one_of(in_.peek(end).text, {"?", "??"}) && in_.at("[", end + 1)) {
        ++end;
      } else {
        break;
      }
    }
    return end - ahead;
  }

  static bool is_function(std::string_view word) {
    return is_one_of(
        word, {"len", "empty", "nempty", "full", "nfull", "enabled", "pc_value", "get_priority"});
  }

  // The number of tokens of the comparison or other arithmetic that starts here; 0 if there is
  // none. With nothing but + and * between names or formulas, those are Spot's "or" and "and".
  std::size_t arithmetic_length() {
    if (in_.peek().offset < connectives_end_) return 0;
    std::size_t length = 0;
    bool is_numeric = false;
    while (true) {
      const std::size_t more = operand_length(length);
      if (more == 0 && is_numeric) in_.fail(in_.peek(length), "expected a value");
      const Token& first = in_.peek(length);
      is_numeric = is_numeric || first.text == "-" ||
                   (first.kind == TokenKind::number && !truth_value(first.text).has_value());
      length += more;
      if (more == 0 || !is_arithmetic(in_.peek(length).text)) break;
      is_numeric = is_numeric || find_infix(in_.peek(length).text) == nullptr;
      ++length;
    }
    if (is_numeric) return length;
    connectives_end_ = in_.peek(length).offset;
    return 0;
  }

  FormulaId enclosed(std::string_view close) {
    const TokenStream::Nesting nesting(in_);
    const std::size_t outer = std::exchange(connectives_end_, 0);
    in_.next();
    outline_.open();
    const FormulaId inner = formula(Strength::implication);
    in_.expect(close);
    outline_.close();
    connectives_end_ = outer;
    return inner;
  }

  std::string_view text_of(Tokens tokens) const {
    return std::string_view(in_.source().text)
        .substr(tokens.front().offset, tokens.back().end() - tokens.front().offset);
  }

  FormulaId proposition(Tokens tokens) {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      if (is_temporal_operator(tokens, i))
        in_.fail(tokens[i], "a temporal operator cannot be part of a proposition");
      if (i > 0 && is_one_of(tokens[i - 1].text, {"+", "-", "*", "(", "==", "!="}) &&
          tokens[i].kind == TokenKind::name && prefix_letters(tokens[i].text) > 0) {
        note(fmt::format("'{:.80}' is read as one proposition, in which {:.40} is a name",
                         text_of(tokens), tokens[i].text));
      }
    }
    return build_.boolean(propositions_.of_expression(tokens, in_));
  }

  // Spin takes the text for a condition, and Spot for a sequence of one step.
  FormulaId braced() {
    const auto end = after_brackets(in_.rest(), 0);
    if (!end || *end == 2) in_.fail(in_.peek(), "expected an expression and then '}'");
    const Tokens inside = in_.rest().subspan(1, *end - 2);
    if (inside.size() == 1 &&
        (inside[0].kind == TokenKind::string || truth_value(inside[0].text).has_value()))
      return enclosed("}");
    if (inside.size() > 1 && is_made_of(inside, {"!", "&&", "||"})) return enclosed("}");
    if (inside.size() > 1 &&
        is_made_of(inside, {"!", "&&", "||", "&", "|", "^", "~", "+", "*", "->", "<->"})) {
      note(fmt::format(
          "{{{:.80}}} is read as one Promela condition, not as PSL; use ( ) for a formula",
          text_of(inside)));
    }
    outline_.operand(std::string(text_of(in_.rest().first(*end))));
    in_.skip(*end);
    return proposition(inside);
  }

  void outline_arithmetic(Tokens tokens) {
    std::size_t start = 0;
    for (std::size_t i = 0; i < tokens.size();) {
      if (i > start && is_arithmetic(tokens[i].text)) {
        outline_.operand(std::string(text_of(tokens.subspan(start, i - start))));
        outline_.arithmetic(tokens[i].text);
        start = i + 1;
      }
      i = is_one_of(tokens[i].text, {"(", "["}) ? after_brackets(tokens, i).value_or(tokens.size())
                                                : i + 1;
    }
    if (start == tokens.size()) in_.fail(tokens.back(), "expected a value after this");
    outline_.operand(std::string(text_of(tokens.subspan(start))));
  }

  FormulaId primary() {
    if (in_.at(TokenKind::string)) {
      const Token& name = in_.next();
      outline_.operand(std::string(name.text));
      return build_.boolean(propositions_.named(unquote(name), in_, name));
    }
    if (in_.at("{")) return braced();
    if (taken_ == 0 && find_infix(word()) != nullptr) in_.fail_expected("a formula");
    std::size_t length = arithmetic_length();
    if (length == 0 && in_.at("(")) return enclosed(")");
    if (length == 0)
      length = std::max<std::size_t>(operand_length(0), truth_value(word()).has_value() ? 1 : 0);
    if (length == 0) in_.fail_expected("a formula");
    std::vector<Token> tokens(in_.rest().begin(), in_.rest().begin() + static_cast<long>(length));
    tokens[0].text = word();
    tokens[0].offset += std::exchange(taken_, 0);
    in_.skip(length);
    outline_arithmetic(tokens);
    const std::optional<bool> value = length == 1 ? truth_value(tokens[0].text) : std::nullopt;
    return value ? build_.constant(*value) : proposition(tokens);
  }

  TokenStream in_;
  std::vector<std::string>& notes_;
  std::size_t first_note_;
  Formulas build_;
  PropositionTable propositions_;
  Outline outline_;
  std::size_t taken_ = 0;
  std::size_t steps_ = 0;            // of the X[n], F[m..n] and G[m..n] around here
  std::size_t connectives_end_ = 0;  // before this offset, + and * are known to join formulas
};

}  // namespace

LtlProperty read_ltl(const Source& source, std::vector<std::string>& notes) {
  return LtlReader(source, notes).read();
}

}  // namespace porcheck::buchi
