#include "report/promela/verify_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "promela/trail/trail_file.hpp"
#include "report/promela/verify_stream.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

using promela::Result;
using promela::Story;
using promela::Verdict;

bool starts_cycle(const Story& story, std::size_t event) {
  return story.violation == engine::Violation::cycle && event == story.loop_start;
}

Rows ending_of(const Story& story) {
  Rows rows;
  if (starts_cycle(story, story.length()))
    rows.push_back({"cycle:", "", "", "(no process can move, so this state lasts for ever)"});
  add_stuck_rows(rows, story);
  return rows;
}

std::string unreached_text(const std::vector<promela::Unreached>& unreached) {
  constexpr std::size_t most_shown = 50;
  if (unreached.empty()) return "";
  Rows rows;
  for (const auto& [origin, proctype, statement] : unreached) {
    if (rows.size() < most_shown) rows.push_back({"  " + place_of(origin), proctype, statement});
  }
  return fmt::format("  no run executes {}:\n{}{}", counted(unreached.size(), "statement"),
                     table(rows),
                     unreached.size() > most_shown ? "    and the rest, which --json lists\n" : "");
}

std::string coverage_text(const engine::BitstateFigures& figures, std::size_t states) {
  // With fewer, most of what is missed lies beyond other missed states, and is not counted.
  constexpr std::size_t trusted_bits = 10;
  const std::size_t bits = 8 * figures.table_bytes / std::max<std::size_t>(states, 1);
  // Rounded down, so that it never says 100%.
  const double percent = std::min(std::floor(figures.coverage * 1e4), 9999.0) / 100;
  std::string text =
      fmt::format("  {} a state; the estimated coverage is {}{:.2f}%\n", counted(bits, "bit"),
                  bits < trusted_bits || figures.depth_cuts > 0 ? "at best " : "", percent);
  if (bits < trusted_bits)
    text += "  note: the table is crowded, so the true coverage may be far lower\n";
  if (figures.depth_cuts > 0) {
    text +=
        fmt::format("  note: the stack was too full for {}; a larger table has a larger stack\n",
                    counted(figures.depth_cuts, "step"));
  }
  return text;
}

}  // namespace

const char* verdict_word(Verdict verdict) {
  return verdict == Verdict::holds      ? "holds"
         : verdict == Verdict::violated ? "violated"
                                        : "undecided";
}

std::string property_name(const promela::Property& property) {
  return property.kind == promela::Property::Kind::claim
             ? property.claim
             : std::string(promela::name_of(property.kind));
}

std::string search_text(const Result& result) {
  const engine::Algorithm& algorithm = result.algorithm;
  const engine::Statistics& figures = result.statistics;
  const std::string order =
      result.bitstate       ? "bitstate, depth first"
      : figures.threads > 1 ? fmt::format("breadth first on {} threads", figures.threads)
      : algorithm.order == engine::Order::depth_first && !figures.by_levels ? "depth first"
                                                                            : "breadth first";
  if (algorithm.reduction == engine::Reduction::none) return order + ", no reduction";
  if (algorithm.reduction == engine::Reduction::twophase) return order + ", Twophase";
  return fmt::format("{}, ample sets with the proviso {}", order,
                     figures.by_levels ? "level" : engine::name_of(algorithm.proviso));
}

Teller kept_events(const Story& story) {
  return [&story](const promela::Listener& listener) {
    for (const Story::Event& event : story.events) listener(event);
  };
}

std::optional<std::string> tell_all(const Story& story, const Teller& tell,
                                    const promela::Listener& listener) {
  try {
    (story.skipped == 0 ? kept_events(story) : tell)(listener);
  } catch (const LimitReached& limit) {
    return limit.what();
  }
  return std::nullopt;
}

std::string process_name(const Story::Position& position) {
  return position.process == promela::claim_pid
             ? position.proctype
             : fmt::format("{}[{}]", position.proctype, index(position.process));
}

Verdict overall_verdict(const std::vector<Result>& results) {
  for (const Verdict verdict : {Verdict::violated, Verdict::undecided}) {
    if (std::any_of(results.begin(), results.end(),
                    [&](const Result& result) { return result.verdict == verdict; }))
      return verdict;
  }
  return Verdict::holds;
}

std::string story_text(const Story& story, bool whole) {
  using promela::brief_context;
  const bool cycles = story.violation == engine::Violation::cycle;
  Rows rows;
  std::size_t i = 0;
  std::size_t next_in_line = 0;
  for (const Story::Event& event : story.events) {
    i += event.skipped_before;
    const bool near_loop = cycles && i + promela::brief_lead_in >= story.loop_start &&
                           i < story.loop_start + brief_context;
    if (whole || i < brief_context || i + brief_context >= story.length() || near_loop) {
      if (i != next_in_line)
        rows.push_back(
            {"...", "", "", "(save the trail with --trail, and `replay` shows all of it)"});
      if (starts_cycle(story, i)) rows.push_back({"cycle:"});
      add_event_rows(rows, i, event, false);
      next_in_line = i + 1;
    }
    ++i;
  }
  for (auto& row : ending_of(story)) rows.push_back(std::move(row));
  return table(rows);
}

void write_story_text(const Story& story, const Teller& tell, Shown shown, const Writer& write) {
  EventWriter writer(shown, write);
  const auto stopped = tell_all(story, tell, [&](const Story::Event& event) {
    if (starts_cycle(story, writer.events())) writer.add_rows({{"cycle:"}});
    writer.add(event);
  });
  if (stopped && writer.events() < story.length()) {
    writer.add_rows({{"...", "", "",
                      fmt::format("({} left out: {})",
                                  counted(story.length() - writer.events(), "step"), *stopped)}});
  }
  writer.add_rows(ending_of(story));
  writer.flush();
}

std::string verify_text(const Result& result) {
  const std::string cause = result.story     ? ": " + result.story->message
                            : result.stopped ? ": " + *result.stopped
                                             : "";
  std::string text = fmt::format("{}{} {}{}\n", property_name(result.property),
                                 result.verdict == Verdict::holds ? "" : " is",
                                 verdict_word(result.verdict), cause);
  if (result.story) text += story_text(*result.story, false);
  for (std::size_t i = 0; result.further && i < result.further->size(); ++i) {
    const Story& story = (*result.further)[i].story;
    text += fmt::format("violation {}: {}\n{}", i + 2, story.message, story_text(story, false));
  }
  const engine::Statistics& figures = result.statistics;
  text += fmt::format("  {} stored, {}; {}", counted(figures.states, "state"),
                      counted(figures.transitions, "transition"), search_text(result));
  constexpr std::size_t enough_to_average = 100'000;
  if (figures.states >= enough_to_average && !result.bitstate)
    text += fmt::format("; {} bytes a state", figures.store_bytes / figures.states);
  text += "\n";
  if (result.bitstate && !result.story) text += coverage_text(*result.bitstate, figures.states);
  if (result.unreached) text += unreached_text(*result.unreached);
  if (const auto checked = result.reduced_sets_checked) {
    text += fmt::format("  {} checked against {}\n", counted(*checked, "reduced set"),
                        result.verdict == Verdict::holds ? "C0 to C3" : "C0 to C2");
  }
  for (const std::string& note : result.notes) text += "  note: " + note + "\n";
  for (const std::string& setting : result.unsound)
    text += "  warning: " + setting + " is unsound, and may hide a violation\n";
  return text;
}

}  // namespace porcheck::report
