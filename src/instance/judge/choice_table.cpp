#include "instance/judge/choice_table.hpp"

#include <fmt/core.h>

#include <set>

#include "support/error.hpp"

namespace porcheck::instance {

using scheme::CellId;
using scheme::Instance;
using scheme::Ops;

ChoiceTable::ChoiceTable(const scheme::Scheme& scheme) {
  if (scheme.shape != scheme::SelectorShape::none) return;
  std::set<scheme::UnknownId> read;
  for (const scheme::NodeId id : scheme.logic.parts_of({scheme.kept.body})) {
    const scheme::Node& node = scheme.logic[id];
    if (node.relation != scheme::Relation::unknown) continue;
    const scheme::Unknown& unknown = scheme.logic.signature.unknowns[node.unknown];
    if (!unknown.is_function && unknown.parameters == 1 &&
        unknown.columns == scheme::Sorts{scheme::Sort::state, scheme::Sort::op})
      read.insert(node.unknown);
  }
  if (read.size() != 1) {
    throw InputError(fmt::format(
        "--legal and --smallest need a selector, or a 'keep' that reads exactly one unknown such "
        "as 'r(s: State): set Op'; {} has neither",
        scheme.name));
  }
  unknown_ = *read.begin();
}

scheme::SelectorLayout ChoiceTable::layout(const Instance& instance) const {
  return unknown_ ? scheme::SelectorLayout() : instance.layout;
}

IdRange<CellId> ChoiceTable::cells(const Instance& instance) const {
  return {instance.program.states() * layout(instance).columns};
}

Ops ChoiceTable::widest(const Instance& instance, CellId cell) const {
  return unknown_ ? ~Ops() >> (scheme::max_judged_ops - instance.program.ops())
                  : instance.program.enabled(instance.layout.state(cell));
}

Instance ChoiceTable::widened(Instance instance) const {
  for (const CellId cell : cells(instance)) set(instance, cell, widest(instance, cell));
  return instance;
}

Ops ChoiceTable::at(const Instance& instance, CellId cell) const {
  if (!unknown_) return instance.ample[cell];
  const std::size_t width = instance.program.ops();
  Ops ops;
  for (std::size_t op = 0; op < width; ++op)
    ops[op] = instance.unknowns[*unknown_][index(cell) * width + op];
  return ops;
}

void ChoiceTable::set(Instance& instance, CellId cell, Ops ops) const {
  if (!unknown_) {
    instance.ample[cell] = ops;
    return;
  }
  const std::size_t width = instance.program.ops();
  for (std::size_t op = 0; op < width; ++op)
    instance.unknowns[*unknown_][index(cell) * width + op] = ops[op];
}

std::vector<CellId> ChoiceTable::evaluated_as(const scheme::Evaluator& evaluator,
                                              CellId cell) const {
  if (!unknown_) return {cell};
  const std::size_t width = evaluator.universe().size(scheme::Sort::op);
  std::vector<CellId> tuples;
  while (tuples.size() < width)
    tuples.push_back(evaluator.cell_of(*unknown_, index(cell) * width + tuples.size()));
  return tuples;
}

}  // namespace porcheck::instance
