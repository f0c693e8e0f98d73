// Saving a report as a page and as separate pictures.
#pragma once

#include <functional>

#include "commands/command.hpp"
#include "picture/page.hpp"

namespace porcheck::cli {

Option html_option();
Option pictures_option();

// With --html or --out, calls `make_page` and writes what they ask for. A failure is reported and
// gives false.
bool save_pictures(const Arguments& arguments, const std::function<picture::Page()>& make_page);

// The same for several pages, which go into one file.
using PagesMaker = std::function<std::vector<picture::Page>()>;
bool save_pages(const Arguments& arguments, const PagesMaker& make_pages);

}  // namespace porcheck::cli
