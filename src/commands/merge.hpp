// `merge`: the verdict of a search that ran in shards.
#pragma once

#include "commands/views.hpp"

namespace porcheck::commands {

struct MergeResult {
  search::ShardResult any_shard;  // for the question that all of them answer
  search::Merged merged;
};

Description describe(MergeRequest& request, Invocation& invocation);
MergeResult perform(const MergeRequest& request, Context& context);
Views views_of(const MergeResult& result, const MergeRequest& request, const Context& context);

}  // namespace porcheck::commands
