#include <algorithm>
#include <span>

#include "buchi/formats/formats.hpp"
#include "buchi/formats/json_format.hpp"
#include "buchi/formats/properties.hpp"
#include "buchi/formats/readers.hpp"
#include "buchi/formats/sections.hpp"

namespace porcheck::buchi {
namespace {

using Kind = Section::Kind;
using Sections = std::span<const Section>;

constexpr std::string_view no_automaton = "expected an automaton: HOA, a never claim, LBTT or JSON";

bool is_all_promela(Sections sections) {
  return !sections.empty() && std::all_of(sections.begin(), sections.end(),
                                          [](const Section& part) { return part.is_promela(); });
}

class StreamReader {
 public:
  StreamReader(const Source& source, const Budget& budget, std::vector<std::string>& notes)
      : source_(source), budget_(budget), notes_(notes) {}

  std::vector<GivenProperty> read(Sections sections) {
    is_mixed_ = !is_all_promela(sections);
    StopPoll poll(budget_.stop);
    while (!sections.empty()) {
      poll();
      const auto others = std::find_if(sections.begin(), sections.end(),
                                       [](const Section& part) { return !part.is_promela(); });
      const auto promela = static_cast<std::size_t>(others - sections.begin());
      if (promela > 0) {
        read_promela(sections.first(promela));
      } else {
        read_section(sections[0]);
      }
      sections = sections.subspan(std::max<std::size_t>(promela, 1));
    }
    if (properties_.empty()) fail_at(source_, 0, no_automaton);
    return std::move(properties_);
  }

 private:
  std::string text_of(const Section& section) const {
    return source_.text.substr(section.start, section.end - section.start);
  }

  // Notes come in the order of the text, so lines are counted once.
  void note(const Section& section, std::string_view text) {
    for (; counted_ < section.start; ++counted_) line_ += source_.text[counted_] == '\n' ? 1U : 0U;
    notes_.push_back(fmt::format("{}:{}: {}", source_.name, line_, text));
  }

  // Gives an error its place in the whole text.
  template <class Read>
  auto read_part(const Section& section, const std::string& preamble, Read reader) const {
    const Source part{source_.name, preamble + text_of(section)};
    try {
      return reader(part);
    } catch (const PlacedError& error) {
      if (error.source != &part) throw;
      fail_at(source_, section.start + error.offset - std::min(error.offset, preamble.size()),
              error.cause);
    }
  }

  void add(std::vector<Automaton> automata) {
    for (Automaton& automaton : automata) properties_.emplace_back(std::move(automaton));
  }

  void read_section(const Section& section) {
    switch (section.kind) {
      case Kind::hoa:
        return add(
            read_part(section, "", [&](const Source& part) { return read_hoa(part, budget_); }));
      case Kind::aborted_hoa:
        return note(section, "this automaton ends in --ABORT--, and is left out");
      case Kind::lbtt: return add(read_part(section, "", read_lbtt));
      case Kind::json: return add(read_part(section, "", read_json));
      default: return read_formula(section);
    }
  }

  void read_formula(const Section& section) {
    std::vector<std::string> notes;
    if (!directives_.empty()) notes.emplace_back("macros are not expanded in this formula");
    properties_.emplace_back(
        read_part(section, "", [&](const Source& part) { return read_ltl(part, notes); }));
    for (const std::string& text : notes) note(section, text);
  }

  // A claim also sees the macros from before the other formats.
  void read_promela(Sections run) {
    const std::string preamble = directives_;
    bool has_claim = false;
    for (const Section& section : run) {
      has_claim =
          has_claim || section.kind == Kind::never ||
          (section.kind == Kind::model_text && text_of(section).find("never") != std::string::npos);
      if (section.kind == Kind::directive) directives_ += text_of(section) + '\n';
      if (section.kind == Kind::ltl_block && is_mixed_) {
        fail_at(source_, section.start,
                "an ltl block cannot be mixed with other formats; put its formula on a line of its "
                "own");
      }
      if (section.kind == Kind::ltl_block) note(section, "this ltl block is passed over");
      if (section.kind == Kind::model_text && is_mixed_)
        note(section, "this is taken for a part of the Promela model, and passed over");
    }
    const Section whole{Kind::never, run.front().start, run.back().end};
    if (has_claim || !is_mixed_) add(read_part(whole, preamble, read_never_claims));
  }

  const Source& source_;
  Budget budget_;
  std::vector<std::string>& notes_;
  std::vector<GivenProperty> properties_;
  std::string directives_;
  bool is_mixed_ = false;
  std::size_t counted_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

std::vector<GivenProperty> read_properties(const Source& source, const Budget& budget,
                                           std::vector<std::string>& notes) {
  return StreamReader(source, budget, notes).read(split_into_sections(source.text));
}

bool is_promela(const Source& source) { return is_all_promela(split_into_sections(source.text)); }

std::vector<Automaton> read_automata(const Source& source) {
  const std::vector<Section> sections = split_into_sections(source.text);
  for (const Section& section : sections) {
    if (section.kind == Kind::formula) fail_at(source, section.start, no_automaton);
  }
  std::vector<std::string> notes;
  std::vector<Automaton> automata;
  for (GivenProperty& property : StreamReader(source, {}, notes).read(sections))
    automata.push_back(std::get<Automaton>(std::move(property)));
  return automata;
}

}  // namespace porcheck::buchi
