#include "promela/self_check.hpp"

#include <fmt/core.h>

#include "engine/reduction_check.hpp"
#include "promela/trail/values.hpp"
#include "support/text.hpp"

namespace porcheck::promela {
namespace {

using engine::State;
using engine::StateBytes;
using engine::Steps;

// After a violation the full graph may be far larger than what the search saw, and the verdict
// does not rest on the reduction.
constexpr std::size_t most_states_after_violation = 200'000;

// Lists the steps that do not fail even where one does.
class ThoroughMachine : public Machine {
 public:
  ThoroughMachine(const Program& program, std::size_t width, const Stop& stop)
      : Machine(program, width, stop), recorder_(program, width, stop) {}

  void successors(State state, Steps& out) override {
    Machine::successors(state, out);
    if (!out.faulted) return;
    out.clear();
    Recording recording;
    recorder_.record_successors(state, out, recording);
    out.faulted = true;
  }

 private:
  Machine recorder_;
};

class BreachText {
 public:
  BreachText(const Program& program, std::size_t width)
      : program_(program), machine_(program, width) {}

  std::string of(const engine::Breach& breach) {
    constexpr std::size_t most_shown = 100;
    const StateBytes& state = breach.path.back();
    std::string text = fmt::format("a reduced set breaks {}: {}\nthe path to its state:\n",
                                   breach.flaw.condition, breach.flaw.cause);
    const auto add_steps = [&](const std::vector<StateBytes>& states) {
      const std::size_t left_out = states.size() - std::min(states.size(), most_shown + 1);
      if (left_out > 0) text += fmt::format("  ({} left out)\n", counted(left_out, "step"));
      for (std::size_t i = left_out + 1; i < states.size(); ++i)
        text += step(states[i - 1], states[i]);
      if (states.size() == 1) text += "  (no step)\n";
    };
    add_steps(breach.path);
    text += "the state:\n" + places_and_values(breach.path[0], state) + "the set:\n";
    for (const StateBytes& target : breach.set) text += step(state, target, breach.process);
    if (!breach.flaw.onwards.empty()) {
      text += "from that state:\n";
      std::vector<StateBytes> onwards{state};
      onwards.insert(onwards.end(), breach.flaw.onwards.begin(), breach.flaw.onwards.end());
      add_steps(onwards);
    }
    text.pop_back();
    return text;
  }

 private:
  std::string place(const Context& context, Process process, Offset where) const {
    const auto [file, line] = program_.model.source->origin(where);
    return fmt::format("  {}[{}]  {}:{}", context.proctype(process).name, index(process.pid), file,
                       line);
  }

  std::string places_and_values(const StateBytes& initial, const StateBytes& state) const {
    const Context context = machine_.view(state);
    std::string text;
    for (Process at = context.first(); context.exists(at); at = context.next(at))
      text += place(context, at, context.location(at.frame).where) + "\n";
    const auto values =
        ValueNamer(program_.model).changes(machine_.view(initial), context, claim_pid);
    return text + "  " + (values.empty() ? "all values" : join(values, ", ") + "; the rest") +
           " as at the start\n";
  }

  std::string step(const StateBytes& from, const StateBytes& to,
                   std::optional<ProcessId> by = std::nullopt) {
    Recording recording;
    Steps steps(machine_.width());
    machine_.record_successors(from, steps, recording);
    const Context context = machine_.view(from);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const ProcessId mover = steps.movers(i).starter;
      if (!std::equal(to.begin(), to.end(), steps.state(i).begin()) || mover != by.value_or(mover))
        continue;
      const Process process = context.find(static_cast<Value>(mover)).value();
      const auto first = recording.path(recording.of_successor[i])[0].statement;
      if (!first)
        return place(context, process, context.location(process.frame).where) +
               "  (stays in an atomic sequence for ever)\n";
      const Statement& statement = program_.model.statements[*first];
      return fmt::format("{}  {}\n", place(context, process, statement.where), statement.text);
    }
    return steps.size() == 0 ? "  (no process can move)\n" : "  (no step of the model)\n";
  }

  const Program& program_;
  Machine machine_;
};

}  // namespace

std::optional<engine::Run> explore_and_check(Machine& machine, const engine::Goal& goal,
                                             const engine::Algorithm& algorithm, Result& result,
                                             const engine::Watch& watch) {
  engine::Product product(machine, goal);
  engine::UsedSets used;
  product.note_sets_in(&used);
  std::optional<engine::Run> run =
      explore_product(product, goal, algorithm, result.statistics, watch);
  product.note_sets_in(nullptr);

  // A search that stops at a violation may not yet have met the step that breaks an xr or xs. So
  // the check then watches for one too. A complete search gets no such help.
  Program unreduced = machine.program();
  unreduced.checks_promises = unreduced.checks_promises && run.has_value();
  // Runs go on through states that break the invariant; C2 sees it as a proposition.
  unreduced.invariant.reset();
  ThoroughMachine real(unreduced, machine.width(), watch.stop);
  const engine::Monitor bounded = [&](const engine::Statistics& figures) {
    watch.monitor(figures);
    if (run && figures.states > most_states_after_violation)
      throw LimitReached(fmt::format("it needs over {} states", most_states_after_violation));
  };
  std::size_t& checked = result.reduced_sets_checked.value();
  try {
    const engine::FinishedSearch search{machine, product,        goal, algorithm.reduction,
                                        used,    run.has_value()};
    if (const auto breach = check_reduction(search, real, checked, {watch.stop, bounded})) {
      std::string text = BreachText(unreduced, machine.width()).of(*breach);
      if (breach->flaw.condition == "C3" && is_unsound(algorithm.proviso))
        text += fmt::format("\nThat is no surprise: the proviso {} is unsound.",
                            name_of(algorithm.proviso));
      throw Disagreement(text);
    }
  } catch (const LimitReached& limit) {
    if (!run) throw;
    result.notes.push_back(fmt::format(
        "the check of the reduction is not complete ({}); a violation does not rest on it",
        limit.what()));
  }
  return run;
}

}  // namespace porcheck::promela
