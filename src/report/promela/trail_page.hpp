// A trail as a sequence chart, and as steps to go through.
#pragma once

#include "picture/page.hpp"
#include "promela/trail/trail.hpp"

namespace porcheck::report {

void add_trail(picture::Page& page, const promela::Story& story);

picture::Page trail_page(const std::string& model, const promela::Story& story);

}  // namespace porcheck::report
