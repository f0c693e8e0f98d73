// Between the released Program, Instance and Evaluator and today's.
#pragma once

#include "compat/scheme/evaluator.hpp"
#include "scheme/evaluator.hpp"

namespace porcheck::scheme::as_in_0_4 {

scheme::Program current(const Program& program);
scheme::Instance current(const Instance& instance);

struct Evaluator::Adapted {
  Adapted(const Logic& logic, const Instance& its_original, const Stop& stop)
      : original(its_original), copy(current(original)), evaluator(logic, copy, stop) {}

  const Instance& original;
  scheme::Instance copy;
  scheme::Evaluator evaluator;
};

}  // namespace porcheck::scheme::as_in_0_4

namespace porcheck::scheme {

as_in_0_4::Program released(const Program& program);
as_in_0_4::Instance released(const Instance& instance);
std::optional<as_in_0_4::Instance> released(const std::optional<Instance>& instance);

}  // namespace porcheck::scheme
