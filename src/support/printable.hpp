#pragma once

#include <string>
#include <string_view>

namespace porcheck {

// The text as valid UTF-8 that a terminal, HTML and XML all take as mere text. Tabs and line breaks
// stay. Another character below the blank, or a byte that is not UTF-8, is written like \x1b. DEL,
// the C1 controls, U+FFFE and U+FFFF are written like \u009b: JSON may have these raw, and this way
// it keeps its meaning.
std::string printable(std::string_view text);

}  // namespace porcheck
