// The results of `check --shard` and `merge`, for people and as JSON.
#pragma once

#include "search/shard.hpp"

namespace porcheck::report {

std::string shard_text(const search::ShardResult& result, const std::string& file,
                       const std::optional<std::string>& stopped);
std::string shard_json(const search::ShardResult& result, const std::string& file,
                       const std::optional<std::string>& stopped);

std::string merge_text(const search::ShardResult& any, const search::Merged& merged);
std::string merge_json(const search::ShardResult& any, const search::Merged& merged);

}  // namespace porcheck::report
