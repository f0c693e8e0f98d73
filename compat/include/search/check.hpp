#pragma once

namespace porcheck::search {

using Notebook = StatisticsLog;

}  // namespace porcheck::search
