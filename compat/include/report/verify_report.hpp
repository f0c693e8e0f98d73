// Reports as JSON text.
#pragma once

namespace porcheck::report {

std::string story_json(const promela::Story& story);
std::string verify_json(const std::vector<promela::Result>& results);

}  // namespace porcheck::report
