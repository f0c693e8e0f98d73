// The released functions of instance/ that take or give an Instance.
#include "conversions/instance.hpp"

#include <nlohmann/json.hpp>

#include "compat/search/isomorphism.hpp"
#include "compat/search/selectors.hpp"
#include "compat/search/typed_instance.hpp"
#include "instance/compare/isomorphism.hpp"
#include "instance/files/typed_instance.hpp"
#include "instance/judge/selectors.hpp"

namespace porcheck::search::as_in_0_4 {
namespace {

using scheme::Scheme;
using scheme::as_in_0_4::Instance;

Witness released_witness(const instance::Witness& witness) {
  return {witness.scheme,        witness.dropped, witness.required, released(witness.instance),
          witness.has_automaton, witness.parts};
}

ReducedSize released_size(instance::ReducedSize size) { return {size.states, size.steps}; }

}  // namespace

Fingerprint fingerprint(const Instance& instance, AutomatonRole role, const Stop& stop) {
  return instance::fingerprint(current(instance),
                               role == AutomatonRole::given ? instance::AutomatonRole::given
                                                            : instance::AutomatonRole::searched,
                               stop);
}

bool has_least_transitions(const scheme::as_in_0_4::Program& program) {
  return instance::has_least_transitions(current(program));
}

scheme::Truth is_kept(const Scheme& scheme, scheme::as_in_0_4::Evaluator& evaluator,
                      const ProductStep& step) {
  return instance::is_kept(scheme, evaluator.adapted().evaluator, step);
}

std::vector<ProductStep> steps_of_product(const Instance& instance) {
  return instance::steps_of_product(current(instance));
}

std::vector<ProductStep> product_steps(const Scheme& scheme, const Instance& instance) {
  return product_steps(scheme, instance, {});
}

std::vector<ProductStep> product_steps(const Scheme& scheme, const Instance& instance,
                                       const Stop& stop) {
  return instance::product_steps(scheme, current(instance), stop);
}

std::vector<ProductStep> claimed_steps(const Scheme& scheme, const Instance& instance,
                                       const Stop& stop) {
  return instance::claimed_steps(scheme, current(instance), stop);
}

bool has_accepting_lasso(const Instance& instance) {
  return instance::has_accepting_lasso(current(instance));
}

Judgement judge(const Scheme& scheme, const Instance& instance, const Stop& stop) {
  return with_released_dispute([&] { return instance::judge(scheme, current(instance), stop); });
}

std::vector<AmpleChoice> ample_choices(const Scheme& scheme, const Instance& instance,
                                       scheme::CellId cell, const Stop& stop) {
  std::vector<AmpleChoice> choices;
  for (const auto& [ops, broken] : instance::ample_choices(scheme, current(instance), cell, stop))
    choices.push_back({ops.to_ullong(), broken, ops});
  return choices;
}

ReducedSize reduced_size(const Scheme& scheme, const Instance& instance) {
  return reduced_size(scheme, instance, {});
}

ReducedSize reduced_size(const Scheme& scheme, const Instance& instance, const Stop& stop) {
  return released_size(instance::reduced_size(scheme, current(instance), stop));
}

ReducedSize full_size(const Scheme& scheme, const Instance& instance, const Stop& stop) {
  return released_size(instance::full_size(scheme, current(instance), stop));
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is a released one.
Instance without_reduction(Instance instance) {
  return released(instance::without_reduction(current(instance)));
}

std::optional<Instance> smallest_reduction(const Scheme& scheme, const Instance& instance,
                                           const Stop& stop) {
  return released(instance::smallest_reduction(scheme, current(instance), stop));
}

Json witness_json(const Scheme& scheme, const Instance& instance) {
  return instance::witness_json(scheme, current(instance));
}

Witness read_witness(const Source& source) {
  return released_witness(instance::read_witness(source));
}

Instance instance_for(const Scheme& scheme, const Witness& witness) {
  return released(instance::instance_for(
      scheme, {witness.scheme, witness.dropped, witness.required, current(witness.instance),
               witness.has_automaton, witness.parts}));
}

Witness read_typed_instance(const Source& source) { return read_typed_instance(source, {}); }

Witness read_typed_instance(const Source& source, const Stop& stop) {
  return released_witness(instance::read_typed_instance(source, stop));
}

}  // namespace porcheck::search::as_in_0_4
