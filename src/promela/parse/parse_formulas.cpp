// LTL formulas, in Spin's dialect of the grammar in buchi/formats/ltl_syntax.hpp.
#include <fmt/core.h>

#include <utility>

#include "buchi/formats/ltl_grouping.hpp"
#include "promela/parse/parser.hpp"

namespace porcheck::promela {
namespace {

using buchi::Operator;
using buchi::Spelling;

bool is_truth_value(const Expressions& build, ExprId id) {
  const Expr& node = build[id];
  switch (node.op) {
    case Op::constant: return node.value == 0 || node.value == 1;
    case Op::global:
    case Op::local: return node.scalar.bits == 1;
    case Op::bit_and:
    case Op::bit_or:
    case Op::bit_xor: return is_truth_value(build, node.a) && is_truth_value(build, node.b);
    case Op::full:
    case Op::poll:
    case Op::at_label:
    case Op::enabled:
    case Op::timeout:
    case Op::non_progress: return true;
    default:
      return node.op == Op::equal || node.op == Op::less || is_connective(node.op) ||
             is_temporal(node.op);
  }
}

ExprId joined(Expressions& build, Operator op, ExprId left, ExprId right) {
  switch (op) {
    case Operator::implication: return build.apply(Op::logical_or, build.negate(left), right);
    case Operator::equivalence: return build.apply(Op::equivalent, left, right);
    case Operator::exclusive_or: return build.negate(build.apply(Op::equivalent, left, right));
    case Operator::disjunction: return build.apply(Op::logical_or, left, right);
    case Operator::conjunction: return build.apply(Op::logical_and, left, right);
    case Operator::until: return build.apply(Op::until, left, right);
    case Operator::weak_until: return build.apply(Op::weak_until, left, right);
    case Operator::release: return build.apply(Op::release, left, right);
    default:
      return build.negate(build.apply(Op::weak_until, build.negate(left), build.negate(right)));
  }
}

Op temporal_op(Operator op) {
  return op == Operator::always       ? Op::always
         : op == Operator::eventually ? Op::eventually
                                      : Op::next;
}

bool is_letters(std::string_view word) {
  return !word.empty() && word.find_first_not_of("GFX") == std::string_view::npos;
}

bool selects(std::string_view word) { return word == "." || word == "@" || word == ":"; }

// Promela's words for what is in the quotes, in round brackets.
void append_unquoted(const Word& quoted, Words& words) {
  const Source inside{"a quoted condition",
                      std::string(quoted.text.substr(1, quoted.text.size() - 2))};
  const TokenStream tokens(
      inside, {{"&&", "||", "==", "!=", "<=", ">=", "<<", ">>", "??", "->"}, {}, "", false, true});
  words.push_back({TokenKind::symbol, "(", quoted.where, quoted.spaced});
  std::size_t end = 0;
  for (const Token& token : tokens.all()) {
    if (token.kind == TokenKind::end) break;
    words.push_back({token.kind, quoted.text.substr(token.offset + 1, token.text.size()),
                     quoted.where, token.offset > end});
    end = token.end();
  }
  words.push_back({TokenKind::symbol, ")", quoted.where});
}

}  // namespace

// What is known of the formula that is being read. Numbers are positions of its words.
struct Parser::FormulaState {
  struct Use {
    std::vector<buchi::Spelling> spellings;
    std::size_t end = 0;
    std::string steps;
  };
  std::map<std::size_t, Use> operators;
  std::set<std::size_t> conditionals;  // the opening bracket and the arrow of each (a -> b : c)
  std::size_t numbers_end = 0;  // up to here, no temporal operator follows an operator on bits
  std::size_t copies = 1;       // that the ranges around here make of their operand
  bool flips_truth_value = false;
};

bool Parser::is_declared(std::string_view name) const {
  return find_variable(name) || proctypes_.contains(name) || constants_.contains(name);
}

// "UXb" is U X b, unless the model gives that name a meaning.
void Parser::append_name(Word word, Words& words) const {
  const std::string_view before = words.empty() ? "" : words.back().text;
  if (selects(before) || is_declared(word.text)) return words.push_back(word);
  const bool after_operand = before == ")" || before == "]" || is_declared(before) ||
                             (words.size() > 1 && selects(words[words.size() - 2].text)) ||
                             (!words.empty() && words.back().kind == TokenKind::number) ||
                             buchi::truth_value(before).has_value();
  const std::string_view infix = word.text.substr(
      0, after_operand && buchi::find_infix(word.text.substr(0, 1)) != nullptr ? 1 : 0);
  std::string_view rest = word.text.substr(infix.size());
  std::size_t letters = 0;
  while (letters < buchi::prefix_letters(rest) && !is_declared(rest.substr(letters))) ++letters;
  const std::string_view prefix = rest.substr(0, letters);
  rest.remove_prefix(letters);
  if (const auto value = buchi::truth_value(rest); value && !is_declared(rest)) {
    rest = *value ? "true" : "false";
  } else if (!rest.empty() && !is_declared(rest)) {
    return words.push_back(word);
  }
  if (is_declared(prefix)) return words.push_back(word);
  for (const std::string_view part : {infix, prefix, rest}) {
    word.text = part;
    if (!part.empty()) words.push_back(word);
  }
}

// Takes the formula that starts here, and cuts it into words as the other dialect would.
Words Parser::formula_words() {
  Words written;
  for (std::size_t depth = 0; !in_.at(TokenKind::end) && (depth > 0 || !in_.at("}"));) {
    if (in_.at("{")) ++depth;
    if (in_.at("}")) --depth;
    Word word = in_.next();
    const std::string pair = fmt::format("{}{}", word.text, in_.peek().text);
    const Spelling* prefix = buchi::find_prefix(pair);
    if (const Spelling* both = prefix != nullptr ? prefix : buchi::find_infix(pair);
        both != nullptr && !in_.peek().spaced && in_.at(TokenKind::symbol)) {
      word.text = both->text;
      in_.next();
    }
    written.push_back(word);
  }
  std::vector<std::string_view> texts;
  for (const Word& word : written) texts.push_back(word.text);
  if (const auto psl = buchi::find_psl(texts)) in_.fail(written[psl->token], psl->message);
  Words words;
  for (Word word : written) {
    if (word.text == "{" || word.text == "}") word.text = word.text == "{" ? "(" : ")";
    if (word.text == "⊤" || word.text == "⊥") word.text = word.text == "⊤" ? "true" : "false";
    if (word.text == "¬") word.text = "!";
    if (word.kind == TokenKind::name) {
      append_name(word, words);
    } else if (word.kind == TokenKind::string) {
      append_unquoted(word, words);
    } else {
      words.push_back(word);
    }
  }
  if (!in_.at(TokenKind::end)) words.push_back(in_.peek());
  return words;
}

ExprId Parser::whole_formula() {
  Words words = formula_words();
  if (words.empty()) in_.fail_expected("a formula");
  Cursor outer = std::exchange(in_, Cursor(*model_.source, std::move(words)));
  FormulaState state;
  formula_ = &state;
  formula_notes_.clear();
  in_formula_ = true;
  const ExprId formula = expression();
  in_formula_ = false;
  const std::size_t length = in_.position;
  in_.accept(";");
  if (!in_.at(TokenKind::end) && !in_.at("}"))
    in_.fail_expected(outer.at("}") ? "'}'" : "an operator");
  in_.position = 0;
  if (auto grouping = grouping_note(length)) formula_notes_.push_back(std::move(*grouping));
  if (formula_->flips_truth_value)
    formula_notes_.emplace_back(
        "as in Promela, '~' flips all bits, so that ~1 is true; write '!' for \"not\"");
  formula_ = nullptr;
  in_ = std::move(outer);
  return formula;
}

// Goes over the formula's words once more, now that it is known which of them are operators.
std::optional<std::string> Parser::grouping_note(std::size_t length) {
  buchi::Outline outline;
  const auto at_infix = [&] {
    return formula_->operators.contains(in_.position) || in_.at_any({"&&", "||", "&", "|", "^"}) ||
           buchi::is_arithmetic(in_.peek().text);
  };
  for (bool after_operand = false; in_.position < length;) {
    const std::size_t start = in_.position;
    const std::string_view word = in_.next().text;
    if (const auto known = formula_->operators.find(start); known != formula_->operators.end()) {
      for (const Spelling& spelling : known->second.spellings)
        outline.add(spelling,
                    &spelling == &known->second.spellings.back() ? known->second.steps : "");
      in_.position = known->second.end;
      after_operand = false;
    } else if (word == "(" && !formula_->conditionals.contains(start)) {
      outline.open();
    } else if (word == ")") {
      outline.close();
    } else if (after_operand) {
      if (buchi::is_arithmetic(word)) {
        outline.arithmetic(word);
      } else {
        outline.add(*buchi::find_infix(word));
      }
      after_operand = false;
    } else if (word == "!" || word == "!!" || word == "~") {
      outline.add(*buchi::find_prefix(word.substr(0, 1)), word.substr(1));
    } else {
      for (std::size_t depth = word == "(" ? 1 : 0; in_.position < length; in_.next()) {
        const bool is_signed = in_.previous().text == "-" || in_.previous().text == "~";
        if (depth == 0 && !is_signed && (at_infix() || in_.at(")"))) break;
        if (in_.at_any({"(", "["})) ++depth;
        if (in_.at_any({")", "]"})) --depth;
      }
      outline.operand(in_.text_since(start));
      after_operand = true;
    }
  }
  return outline.note(buchi::Dialect::spin);
}

// Several for a word such as GF.
std::vector<Spelling> Parser::temporal_prefixes(std::size_t ahead) const {
  const std::string_view word = in_.peek(ahead).text;
  std::vector<Spelling> prefixes;
  if (is_letters(word)) {
    for (std::size_t i = 0; i < word.size() && (i > 0 || !is_declared(word)); ++i)
      prefixes.push_back(*buchi::find_prefix(word.substr(i, 1)));
  } else if (const Spelling* spelling = buchi::find_prefix(word)) {
    if (spelling->is_temporal() && (word != "next" || !find_variable(word)))
      prefixes.push_back(*spelling);
  }
  return prefixes;
}

// Whether the right side of the operator here has a temporal operator, and so is no number.
bool Parser::formula_follows() {
  if (in_.position < formula_->numbers_end) return false;
  std::size_t ahead = 1;
  for (std::size_t depth = 0; !in_.at(TokenKind::end, ahead); ++ahead) {
    const std::string_view word = in_.peek(ahead).text;
    if (selects(in_.peek(ahead - 1).text) && in_.at(TokenKind::name, ahead)) continue;
    if (!temporal_prefixes(ahead).empty()) return true;
    const Spelling* infix = buchi::find_infix(word);
    const bool joins = infix != nullptr && !infix->is_numeric();
    if (depth == 0 && (joins || word == ")" || word == "]")) break;
    if (joins && infix->is_temporal() && !is_declared(word)) return true;
    if (word == "(" || word == "[") ++depth;
    if (word == ")" || word == "]") --depth;
  }
  formula_->numbers_end = in_.position + ahead;
  return false;
}

// An arrow is no implication if a colon follows it within the bracket that opens here, other than
// that of P:x or P[0]:x.
void Parser::note_if_conditional() {
  std::optional<std::size_t> arrow;
  std::string_view name;  // the last word, or the one before its index
  for (std::size_t ahead = 1, depth = 0; !in_.at(TokenKind::end, ahead); ++ahead) {
    const std::string_view word = in_.peek(ahead).text;
    if (word == "(" || word == "[") {
      ++depth;
    } else if (word == ")" || word == "]") {
      if (depth-- == 0) return;
    } else if (depth == 0) {
      if (word == "->") arrow = in_.position + ahead;
      if (word == ":" && arrow && (!proctypes_.contains(name) || find_variable(name)))
        return formula_->conditionals.insert({in_.position, *arrow});
      name = selects(in_.peek(ahead - 1).text) ? "" : word;
    }
  }
}

// Promela's operators on bits join formulas where one side cannot be a number.
std::optional<Spelling> Parser::connective(ExprId left) {
  const Spelling* spelling = buchi::find_infix(in_.peek().text);
  if (spelling == nullptr || in_.at_any({"&&", "||"}) || buchi::is_arithmetic(spelling->text) ||
      formula_->conditionals.contains(in_.position))
    return std::nullopt;
  if (!spelling->is_numeric()) return *spelling;
  if (!build_.facts(left).temporal && !formula_follows()) return std::nullopt;
  return Spelling{spelling->text, spelling->op, spelling->in_spot, spelling->in_spot};
}

ExprId Parser::connected(ExprId left, const Spelling& spelling) {
  const std::size_t position = in_.position;
  const Word symbol = in_.next();
  formula_->operators[position] = {{spelling}, in_.position};
  const ExprId right = expression(static_cast<int>(spelling.in_spin));
  if (buchi::find_infix(symbol.text)->is_numeric() &&
      (!is_truth_value(build_, left) || !is_truth_value(build_, right))) {
    in_.fail(symbol, fmt::format("'{0}' between a number and a temporal formula is ambiguous; use "
                                 "{1} to combine formulas, and write (a {0} b) to work on bits",
                                 symbol.text,
                                 symbol.text == "&"   ? "&&"
                                 : symbol.text == "|" ? "||"
                                                      : "xor"));
  }
  return checked(joined(build_, spelling.op, left, right));
}

ExprId Parser::complemented(ExprId operand) {
  if (build_.facts(operand).temporal) return build_.negate(operand);
  if (in_formula_ && is_truth_value(build_, operand)) formula_->flips_truth_value = true;
  return checked(build_.apply(Op::bit_xor, operand, build_.constant(-1)));
}

// The [n] or [m..n] after an operator.
buchi::Steps Parser::steps(Operator op, std::string& text) {
  const Word open = in_.next();
  while (!in_.at("]") && !in_.at(TokenKind::end)) {
    if (in_.at(TokenKind::number) && in_.previous().kind == TokenKind::number)
      in_.fail_expected("'..' or ']'");
    text += in_.next().text;
  }
  in_.expect("]");
  buchi::Steps result;
  try {
    result = buchi::read_steps(op, text);
  } catch (const InputError& error) {
    in_.fail(open, error.what());
  }
  text = "[" + text + "]";
  // A range repeats its operand, and later passes visit each repetition.
  constexpr std::size_t max_copies = 10'000;
  formula_->copies *= result.last.value_or(result.first) - result.first + 1;
  if (formula_->copies > max_copies)
    in_.fail(open, fmt::format("nested ranges pass the limit of {} cases", max_copies));
  return result;
}

std::optional<ExprId> Parser::temporal_prefix() {
  std::vector<Spelling> prefixes = temporal_prefixes(0);
  if (prefixes.empty()) return std::nullopt;
  const std::size_t position = in_.position;
  const std::string_view word = in_.next().text;
  const std::size_t outer_copies = formula_->copies;
  std::string steps_text;
  const bool has_range = in_.at("[");
  const buchi::Steps range = has_range ? steps(prefixes.back().op, steps_text) : buchi::Steps{};
  formula_->operators[position] = {prefixes, in_.position, steps_text};
  // As in Spin, [] p U q is ([] p) U q. Spin makes no sense of [] x == 1, which is [] (x == 1)
  // here.
  ExprId result = expression(static_cast<int>(prefixes.back().in_spin));
  formula_->copies = outer_copies;
  if (is_letters(word) && in_.at_any({"|", "&", "^"}) && !connective(result)) {
    in_.fail(in_.peek(),
             fmt::format("'{0}' after {1} is ambiguous, since in Promela it works on bits; write "
                         "{1} (a {0} b) for that, or use {2} to combine formulas",
                         in_.peek().text, word, in_.at("&") ? "&&" : "||"));
  }
  const auto apply = [&](Operator op, ExprId id) {
    return checked(build_.apply(temporal_op(op), id));
  };
  if (has_range) {
    result = buchi::unrolled(prefixes.back().op, range, result, apply,
                             [&](Operator op, ExprId left, ExprId right) {
                               return checked(joined(build_, op, left, right));
                             });
    prefixes.pop_back();
  }
  for (auto prefix = prefixes.rbegin(); prefix != prefixes.rend(); ++prefix)
    result = apply(prefix->op, result);
  return result;
}

}  // namespace porcheck::promela
