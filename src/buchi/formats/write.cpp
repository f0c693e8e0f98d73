#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "buchi/formats/formats.hpp"
#include "buchi/formats/json_format.hpp"
#include "buchi/formats/never_writer.hpp"
#include "buchi/guard_forms.hpp"
#include "support/text.hpp"
#include "support/tokens.hpp"

namespace porcheck::buchi {
namespace {

bool is_plain_name(std::string_view name) {
  return !name.empty() && std::all_of(name.begin(), name.end(), [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
  });
}

GuardWriter infix_writer(Propositions names) {
  for (std::string& name : names) {
    if (!is_plain_name(name)) name = fmt::format("({})", name);
  }
  return GuardWriter({names, negated(names), " && ", " || ", "true"});
}

std::string write_hoa(const Automaton& automaton) {
  const Header& header = automaton.header;
  std::string text = "HOA: v1\n";
  if (!header.name.empty()) text += fmt::format("name: {}\n", quote(header.name));
  text += fmt::format("States: {}\n", automaton.states.size());
  for (const StateId state : automaton.initial) text += fmt::format("Start: {}\n", index(state));
  text += fmt::format("AP: {}", header.propositions.size());
  Propositions numbers;
  for (const std::string& name : header.propositions) {
    text += " " + quote(name);
    numbers.add(std::to_string(numbers.size()));
  }
  text +=
      "\nacc-name: Buchi\nAcceptance: 1 Inf(0)\nproperties: trans-labels explicit-labels "
      "state-acc\n--BODY--\n";
  GuardWriter label({numbers, negated(numbers), "&", " | ", "t"});
  for (const StateId state : automaton.states.keys()) {
    text +=
        fmt::format("State: {}{}\n", index(state), automaton.states[state].accepting ? " {0}" : "");
    for (const Edge& edge : automaton.states[state].edges)
      text += fmt::format("[{}] {}\n", label(edge.guard), index(edge.target));
  }
  return text + "--END--\n";
}

std::string write_never(const Automaton& automaton) {
  return write_never_claim(as_never_claim(automaton), ClaimStyle::plain);
}

std::string write_dot(const Automaton& automaton) {
  GuardWriter label = infix_writer(automaton.header.propositions);
  std::string text = fmt::format("digraph {{\n  rankdir=LR\n  label={}\n  node [shape=circle]\n",
                                 dot_string(automaton.header.name));
  for (const StateId state : automaton.initial)
    text += fmt::format("  start{0} [shape=point]\n  start{0} -> {0}\n", index(state));
  for (const StateId state : automaton.states.keys()) {
    text += fmt::format("  {}{}\n", index(state),
                        automaton.states[state].accepting ? " [shape=doublecircle]" : "");
    for (const Edge& edge : automaton.states[state].edges) {
      text += fmt::format("  {} -> {} [label={}]\n", index(state), index(edge.target),
                          dot_string(label(edge.guard)));
    }
  }
  return text + "}\n";
}

}  // namespace

std::string write_automata(const std::vector<Automaton>& automata, Format format) {
  if (format == Format::json) return write_json(automata);
  std::string text;
  for (const Automaton& automaton : automata) {
    text += (format == Format::hoa     ? write_hoa
             : format == Format::never ? write_never
                                       : write_dot)(automaton);
  }
  return text;
}

std::string guard_text(const Guard& guard, const Propositions& propositions) {
  return infix_writer(propositions)(guard);
}

}  // namespace porcheck::buchi
