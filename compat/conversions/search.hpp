// Between the released results of a search and today's.
#pragma once

#include "compat/search/check.hpp"
#include "instance.hpp"
#include "search/check.hpp"

namespace porcheck::search {

namespace as_in_0_4 {
search::Counterexample current(const Counterexample& found);
search::Outcome current(const Outcome& outcome);
}  // namespace as_in_0_4

as_in_0_4::Outcome released(const Outcome& outcome);

}  // namespace porcheck::search
