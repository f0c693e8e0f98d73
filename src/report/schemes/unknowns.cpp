#include "report/schemes/unknowns.hpp"

#include <map>

#include "scheme/structure.hpp"
#include "support/text.hpp"

namespace porcheck::report {
namespace {

std::string value_in(const scheme::Universe& universe, const scheme::Signature& signature,
                     const scheme::Instance& instance, scheme::UnknownId id,
                     std::size_t parameters) {
  const scheme::Unknown& unknown = signature.unknowns[id];
  const auto sorts = unknown.element_sorts();
  const std::size_t width = universe.tuples(sorts);
  std::vector<std::string> members;
  for (std::size_t number = 0; number < width; ++number) {
    if (instance.unknowns[id][parameters * width + number])
      members.push_back(name_tuple(signature, instance, sorts, universe.tuple_at(sorts, number)));
  }
  return unknown.is_function ? join(members, ", ") : "{" + join(members, ", ") + "}";
}

}  // namespace

std::string unknown_value(const scheme::Signature& signature, const scheme::Instance& instance,
                          scheme::UnknownId id, std::size_t parameters) {
  return value_in(universe_in(signature, instance), signature, instance, id, parameters);
}

std::vector<std::string> unknown_equations(const scheme::Signature& signature,
                                           const scheme::Instance& instance, scheme::UnknownId id) {
  const scheme::Universe universe = universe_in(signature, instance);
  const auto sorts = signature.unknowns[id].parameter_sorts();
  std::vector<std::string> equations(universe.tuples(sorts), signature.unknowns[id].name);
  for (std::size_t row = 0; row < equations.size(); ++row) {
    const std::string tuple = name_tuple(signature, instance, sorts, universe.tuple_at(sorts, row));
    if (!sorts.empty()) equations[row] += sorts.size() == 1 ? "(" + tuple + ")" : tuple;
    equations[row] += " = " + value_in(universe, signature, instance, id, row);
  }
  return equations;
}

std::string unknowns_text(const scheme::Signature& signature, const scheme::Instance& instance) {
  std::string text;
  for (std::size_t i = 0; i < instance.sort_values.size(); ++i)
    text += "  " + signature.sorts[i].name + " = {" + join(instance.sort_values[i], ", ") + "}\n";
  if (!text.empty()) text = "Sorts\n" + text;
  if (signature.unknowns.empty()) return text;
  text += text.empty() ? "Unknowns\n" : "\nUnknowns\n";
  std::map<scheme::Sorts, std::vector<std::vector<std::string>>> tables;
  for (const scheme::UnknownId id : signature.unknowns.keys()) {
    const auto sorts = signature.unknowns[id].parameter_sorts();
    const std::vector<std::string> equations = unknown_equations(signature, instance, id);
    if (sorts.empty()) {
      text += "  " + equations[0] + "\n";
      continue;
    }
    auto& rows = tables[{sorts.begin(), sorts.end()}];
    rows.resize(equations.size());
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].push_back(equations[row]);
  }
  for (const auto& [sorts, rows] : tables) text += table(rows);
  return text;
}

}  // namespace porcheck::report
