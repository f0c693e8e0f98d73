#include "picture/sequence_chart.hpp"

#include <fmt/core.h>

#include "picture/page.hpp"
#include "support/printable.hpp"
#include "support/text.hpp"

namespace porcheck::picture {
namespace {

constexpr std::size_t lane_width = 244;
constexpr std::size_t box_width = 184;
constexpr std::size_t row_height = 32;
constexpr std::size_t margin = 260;
constexpr std::size_t lane_characters = 23;
constexpr std::size_t margin_characters = 34;

std::size_t middle_of_row(std::size_t row) { return (row + 1) * row_height + row_height / 2; }
std::size_t middle_of_lane(std::size_t lane) { return lane * lane_width + lane_width / 2; }

std::string chart_text(std::size_t x, std::size_t y, const std::string& text, std::size_t most,
                       std::string_view attributes) {
  return fmt::format("<text x=\"{}\" y=\"{}\" {}>{}</text>\n", x, y + 4, attributes,
                     markup_text(shortened(printable(text), most)));
}

// From the side of one box to the side of the other. A message to oneself bends out and back.
std::string message_arrow(const SequenceChart& chart, std::size_t sender, std::size_t receiver) {
  constexpr std::size_t bend = 28;
  const std::size_t from = middle_of_lane(chart.events[sender].lane);
  const std::size_t to = middle_of_lane(chart.events[receiver].lane);
  const auto side = [](std::size_t middle, bool right, std::size_t away) {
    return right ? middle + box_width / 2 + away : middle - box_width / 2 - away;
  };
  return fmt::format(
      "<path class=\"message\" d=\"M{0} {1}C{2} {1} {3} {5} {4} {5}\" fill=\"none\" "
      "stroke=\"#1f4e8c\" stroke-width=\"1.5\" marker-end=\"url(#arrowhead)\"/>\n",
      side(from, from <= to, 0), middle_of_row(sender), side(from, from <= to, bend),
      side(to, to <= from, bend), side(to, to <= from, 0), middle_of_row(receiver));
}

std::string event_box(const SequenceChart& chart, std::size_t row) {
  const SequenceChart::Event& event = chart.events[row];
  const std::size_t x = middle_of_lane(event.lane);
  const std::size_t y = middle_of_row(row);
  return fmt::format(
      R"(<g id="{}"{}><rect x="{}" y="{}" width="{}" height="24" rx="5" {}/>{}{}</g>)"
      "\n",
      event.id, event.fails ? R"( class="fails")" : "", x - box_width / 2, y - 12, box_width,
      event.fails ? R"(fill="#fde3e3" stroke="#c62828" stroke-width="3")"
                  : R"(fill="white" stroke="black")",
      chart_text(x, y, event.text, lane_characters, ""),
      chart_text(chart.lanes.size() * lane_width + 8, y,
                 event.fails ? "✗ " + event.remark : event.remark, margin_characters,
                 event.fails ? R"(text-anchor="start" fill="#c62828" font-weight="bold")"
                             : R"(text-anchor="start" fill="#555555")"));
}

}  // namespace

std::string to_svg(const SequenceChart& chart) {
  const std::size_t lanes_end = chart.lanes.size() * lane_width;
  const std::size_t height = middle_of_row(chart.events.size() + 1);
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="monospace" font-size="12" text-anchor="middle">)"
      R"(<marker id="arrowhead" markerWidth="7" markerHeight="6" refX="7" refY="3" orient="auto"><path d="M0 0L7 3L0 6z" fill="#1f4e8c"/></marker>)"
      R"(<rect width="{0}" height="{1}" fill="white"/>)",
      lanes_end + margin, height);
  if (chart.loop_start) {
    const std::size_t top = middle_of_row(*chart.loop_start) - row_height / 2;
    svg += fmt::format("<rect y=\"{}\" width=\"{}\" height=\"{}\" fill=\"#d6e8f7\"/>\n", top,
                       lanes_end + margin, height - top);
    svg += chart_text(lanes_end + 8, height - row_height / 2, "this repeats for ever",
                      margin_characters, R"(text-anchor="start" font-style="italic")");
  }
  for (std::size_t lane = 0; lane < chart.lanes.size(); ++lane) {
    const std::size_t x = middle_of_lane(lane);
    svg += fmt::format("<path d=\"M{} {}V{}\" stroke=\"#909090\"/>\n", x, row_height - 6, height);
    svg += chart_text(x, row_height / 2 - 2, chart.lanes[lane], lane_characters,
                      R"(font-weight="bold")");
  }
  for (std::size_t row = 0; row < chart.events.size(); ++row) {
    if (const auto sender = chart.events[row].sender) svg += message_arrow(chart, *sender, row);
  }
  for (std::size_t row = 0; row < chart.events.size(); ++row) svg += event_box(chart, row);
  return svg + "</svg>\n";
}

}  // namespace porcheck::picture
