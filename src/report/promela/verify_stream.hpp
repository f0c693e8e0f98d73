// The reports that show every step of a trail, written in pieces so that no length is too much.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "promela/verify.hpp"
#include "report/promela/event_text.hpp"
#include "support/json.hpp"

namespace porcheck::report {

// Shows each event of a story that has gaps. If it throws LimitReached, the report says how many
// steps it has left out, and why.
using Teller = std::function<void(const promela::Listener&)>;

// Gives the reason if a limit has ended the telling.
std::optional<std::string> tell_all(const promela::Story& story, const Teller& tell,
                                    const promela::Listener& listener);
// Of the events that the story itself has.
Teller kept_events(const promela::Story& story);

void write_story_text(const promela::Story& story, const Teller& tell, Shown shown,
                      const Writer& write);
void write_story_json(const promela::Story& story, const Teller& tell, const Writer& write);

using TellerMaker = std::function<Teller(const promela::Property&, const promela::Trail&)>;
// With `most_violations`, it has the list `violations`.
void write_verify_json(const std::vector<promela::Result>& results,
                       std::optional<std::size_t> most_violations, const TellerMaker& teller_of,
                       const Writer& write);

// `frame` with the story's events as its `trail`, and with its `violation` if that is wanted.
void write_run_json(Json frame, const promela::Story& story, bool is_violation,
                    const Writer& write);

// For both text and JSON.
const char* verdict_word(promela::Verdict verdict);
std::string property_name(const promela::Property& property);
std::string search_text(const promela::Result& result);

}  // namespace porcheck::report
