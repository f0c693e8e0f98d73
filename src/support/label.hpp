#pragma once

#include <string>
#include <string_view>

namespace porcheck {

// The text as a picture can hold it: it is `printable`, long lines are wrapped, and an ellipsis
// ends what is cut. Graphviz refuses a string of 16,384 bytes, and a label that is 65,536 points
// wide or high.
std::string fitted_label(std::string_view text);

}  // namespace porcheck
