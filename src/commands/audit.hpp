// `audit`: whether Spin's reduction can be trusted with each claim of a model.
#pragma once

#include "commands/views.hpp"
#include "report/trials/audit_report.hpp"

namespace porcheck::commands {

// The text of each entry has been written as it came.
struct AuditResult {
  std::vector<report::AuditEntry> entries;
  bool all_saved = true;
};

Description describe(AuditRequest& request, Invocation& invocation);
AuditResult perform(const AuditRequest& request, Context& context);
Views views_of(const AuditResult& result, const AuditRequest& request, const Context& context);

}  // namespace porcheck::commands
