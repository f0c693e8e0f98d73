// The results of `check --shard` and `merge`, for people and as JSON.
#pragma once

#include "search/shard.hpp"
#include "support/json.hpp"

namespace porcheck::report {

std::string shard_text(const search::ShardResult& result, const std::string& file,
                       const std::optional<std::string>& stopped);
Json shard_object(const search::ShardResult& result, const std::string& file,
                  const std::optional<std::string>& stopped);

std::string merge_text(const search::ShardResult& any, const search::Merged& merged);
Json merge_object(const search::ShardResult& any, const search::Merged& merged);

}  // namespace porcheck::report
