// A single page as HTML.
#pragma once

namespace porcheck::picture {

// Shows `drawn`, the page's drawings as far as they could be laid out, in place of them.
std::string to_html(const Page& page, const std::vector<Figure>& drawn);

}  // namespace porcheck::picture
