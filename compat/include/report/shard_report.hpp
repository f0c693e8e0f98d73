// Reports as JSON text.
#pragma once

namespace porcheck::report {

std::string shard_json(const search::ShardResult& result, const std::string& file,
                       const std::optional<std::string>& stopped);
std::string merge_json(const search::ShardResult& any, const search::Merged& merged);

}  // namespace porcheck::report
