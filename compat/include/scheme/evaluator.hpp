#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "compat/namespaces.hpp"
#include "compat/scheme/instance.hpp"
#include "scheme/digraph.hpp"
#include "scheme/logic.hpp"
#include "scheme/truth.hpp"
#include "support/stop.hpp"

namespace porcheck::scheme {

class Narrowing;

PORCHECK_ADAPTERS {
  Universe universe_of(const Instance& instance);

  // It evaluates a copy of the instance, which it brings up to date whenever it is told of a
  // change.
  class Evaluator {
   public:
    Evaluator(const Logic& logic, const Instance& instance, const Stop& stop = {});

    void narrow();
    void forget_all();
    void set_open(CellId cell, bool open);
    CellId cell_of(UnknownId unknown, std::size_t number) const;
    Truth evaluate(NodeId id);
    bool holds(NodeId id) { return evaluate(id).is_true(); }
    Digraph graph_of(NodeId id);
    std::vector<Truth> members_of(NodeId id);
    Environment& environment();
    const Universe& universe() const;

    struct Adapted;
    Adapted& adapted() const { return *adapted_; }

   private:
    std::shared_ptr<Adapted> adapted_;
  };

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::scheme
