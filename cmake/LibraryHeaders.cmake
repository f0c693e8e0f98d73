# The headers of other libraries that nearly every folder includes, which are worth precompiling.
set(porcheck_library_headers <algorithm> <array> <atomic> <chrono> <filesystem> <functional> <map>
  <memory> <mutex> <optional> <set> <span> <string> <thread> <unordered_map> <variant> <vector>
  <fmt/core.h> <nlohmann/json_fwd.hpp>)
