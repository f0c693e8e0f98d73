// The kinds of `check`, each of which has a file of its own.
#pragma once

#include "commands/check.hpp"

namespace porcheck::commands {

ShardProgress check_shard(const scheme::Scheme& scheme, const SchemeQuestion& asked,
                          const CheckRequest& request, const Given& given, const Context& context);
report::AlgorithmReport check_algorithm(const CheckRequest& request, const Given& given,
                                        Context& context);
ProvisoResult check_proviso(const CheckRequest& request, const Context& context);

Views views_of_kind(const SchemeResult& result, const CheckRequest& request,
                    const Context& context);
Views views_of_kind(const ShardProgress& progress, const CheckRequest& request,
                    const Context& context);
Views views_of_kind(const report::AlgorithmReport& report, const CheckRequest& request,
                    const Context& context);
Views views_of_kind(const ProvisoResult& result, const CheckRequest& request,
                    const Context& context);

// Runs a second opinion on a finding that stands without it. If a limit ends it, warns and gives
// false.
bool confirm_in_time(const std::function<void()>& confirm, Context& context);

search::Shard shard_from(const std::string& text);

// It is an error if the result in `file` is not of the campaign that `source` has.
void expect_campaign(const search::ShardResult& result, const std::string& file,
                     const search::Campaign& wanted, const std::string& source);

}  // namespace porcheck::commands
