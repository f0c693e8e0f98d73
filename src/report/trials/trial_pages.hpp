// The witness of a proviso's or an algorithm's trial as a page with pictures.
#pragma once

#include "picture/page.hpp"
#include "trials/trial_witness.hpp"

namespace porcheck::report {

picture::Page graph_page(const trials::SavedGraph& saved);
picture::Page network_page(const trials::SavedNetwork& saved);

}  // namespace porcheck::report
