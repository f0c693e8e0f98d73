#include "buchi/guard.hpp"

#include <bdd.h>
#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <utility>

#include "support/error.hpp"

namespace porcheck::buchi {
namespace {

constexpr int max_nodes = 8'000'000;

// BuDDy would otherwise go on with a wrong result.
void on_error(int code) {
  throw LimitReached(fmt::format("guards need more than the limit of {} BDD nodes ({})", max_nodes,
                                 bdd_errstring(code)));
}

// BuDDy 2.4 claims a slot of its stack of results before it has the value, and a garbage collection
// in between reads the slot. An old result does no harm there, but fresh memory would crash it.
// Negating the conjunction of all variables recurses as deep as an operation can, with two slots
// for each variable, and so writes to every slot.
void fill_result_stack(int variables) {
  bdd all = bddtrue;
  for (int variable = variables - 1; variable >= 0; --variable) all &= bdd_ithvar(variable);
  bdd_apply(bddtrue, all, bddop_diff);
}

void start_package() {
  if (bdd_isrunning() != 0) return;
  constexpr int variables = static_cast<int>(max_propositions);
  // Four nodes for each variable are in use once the stack is filled, so no garbage is collected
  // until then. Only a lack of memory makes this call fail.
  if (bdd_init(5 * variables, 4000) < 0) throw std::bad_alloc();
  bdd_error_hook(on_error);
  bdd_gbc_hook(nullptr);
  bdd_setcacheratio(4);
  bdd_setmaxincrease(max_nodes / 4);
  bdd_setmaxnodenum(max_nodes);
  bdd_setvarnum(variables);
  fill_result_stack(variables);
}

}  // namespace

Valuation valuation_of(std::size_t bits) {
  Valuation valuation;
  for (std::size_t i = 0; bits != 0; ++i, bits >>= 1U) {
    if ((bits & 1U) != 0) valuation.push_back(id_at<PropositionId>(i));
  }
  return valuation;
}

std::size_t bits_of(const Valuation& valuation) {
  std::size_t bits = 0;
  for (const PropositionId proposition : valuation) bits |= std::size_t{1} << index(proposition);
  return bits;
}

std::mutex& guard_mutex() {
  static std::mutex mutex;
  return mutex;
}

Guard::Guard(int root) : root_(bdd_addref(root)) {}
Guard::Guard(const Guard& other) : Guard(other.root_) {}
Guard::~Guard() { bdd_delref(root_); }

Guard& Guard::operator=(Guard other) noexcept {
  std::swap(root_, other.root_);
  return *this;
}

Guard Guard::of(PropositionId proposition) {
  start_package();
  return Guard(bdd_ithvar(static_cast<int>(proposition)).id());
}

Guard Guard::exactly(const Valuation& valuation, std::size_t propositions) {
  Guard guard = always();
  while (propositions-- > 0) {
    const auto proposition = id_at<PropositionId>(propositions);
    const bool positive = std::binary_search(valuation.begin(), valuation.end(), proposition);
    guard &= positive ? of(proposition) : !of(proposition);
  }
  return guard;
}

Guard Guard::operator!() const { return always() - *this; }

Guard Guard::operator&(const Guard& other) const {
  start_package();
  return Guard(bdd_apply(root_, other.root_, bddop_and));
}

Guard Guard::operator|(const Guard& other) const {
  start_package();
  return Guard(bdd_apply(root_, other.root_, bddop_or));
}

Guard Guard::operator-(const Guard& other) const {
  start_package();
  return Guard(bdd_apply(root_, other.root_, bddop_diff));
}

bool Guard::holds(const Valuation& valuation) const {
  int node = root_;
  while (node > 1) {
    const auto proposition = static_cast<PropositionId>(bdd_var(node));
    node = std::binary_search(valuation.begin(), valuation.end(), proposition) ? bdd_high(node)
                                                                               : bdd_low(node);
  }
  return node == 1;
}

Valuation Guard::example() const {
  Valuation valuation;
  for (int node = root_; node > 1;) {
    const bool needed = bdd_low(node) == 0;
    if (needed) valuation.push_back(static_cast<PropositionId>(bdd_var(node)));
    node = needed ? bdd_high(node) : bdd_low(node);
  }
  return valuation;
}

std::optional<Guard::Split> Guard::split() const {
  if (root_ <= 1) return std::nullopt;
  return Split{static_cast<PropositionId>(bdd_var(root_)), Guard(bdd_low(root_)),
               Guard(bdd_high(root_))};
}

}  // namespace porcheck::buchi
