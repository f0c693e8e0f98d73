// The answers of `audit`, for people and as JSON.
#pragma once

#include <string>
#include <vector>

#include "trials/audit.hpp"

namespace porcheck::report {

struct AuditEntry {
  trials::Audit audit;
  std::optional<std::string> mend;  // a command
  std::optional<std::string> file;  // where its counterexample was saved
};

// Unsafe if any claim is, else undecided if any is, else safe only if all are.
trials::Trust overall_trust(const std::vector<AuditEntry>& entries);

std::string audit_text(const AuditEntry& entry);
std::string audit_json(const std::vector<AuditEntry>& entries);

}  // namespace porcheck::report
