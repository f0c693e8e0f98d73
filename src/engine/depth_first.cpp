// Nested depth-first search, in the form of Schwoon and Esparza (2005).
//
// When the outer search leaves an accepting node, an inner search looks for a way from it back to
// the stack, which closes an accepting cycle. Since inner searches start in post-order, none needs
// to enter a node that an earlier one has entered, and the whole takes linear time.
//
// A proviso chooses reduced sets by what is on the stack, which differs in the inner search. If
// that search chose anew, it could miss the cycle (Holzmann, Peled and Yannakakis, 1996). So the
// outer search records its choice for each node, and the inner one repeats it.
#include "engine/reduce/ample_stack.hpp"
#include "engine/searches.hpp"

namespace porcheck::engine {
namespace {

// A node's value in the table. On the stack it holds the depth; afterwards, the choice and flags.
class Mark {
 public:
  explicit Mark(KeyTable::Value bits) : bits_(bits) {}
  static KeyTable::Value on_stack(std::size_t depth) {
    return static_cast<KeyTable::Value>(depth << 1U) | stack_bit;
  }
  static KeyTable::Value left(Choice choice, Color color, bool inner_done) {
    return pack(choice) << 8U | left_bit | (color == Color::green ? green_bit : 0) |
           (inner_done ? inner_bit : 0);
  }

  bool is_on_stack() const { return (bits_ & stack_bit) != 0; }
  std::uint32_t depth() const { return bits_ >> 1U; }
  Choice choice() const { return unpack_choice(bits_ >> 8U); }
  Target target() const {
    if (is_on_stack()) return {Target::Place::on_stack, {}, depth()};
    return {Target::Place::left, (bits_ & green_bit) != 0 ? Color::green : Color::red};
  }

  static constexpr KeyTable::Value stack_bit = 1, left_bit = 2, green_bit = 4, inner_bit = 8;

 private:
  KeyTable::Value bits_;
};

class DepthFirst {
 public:
  DepthFirst(Graph& graph, std::optional<Proviso> proviso, Statistics& statistics,
             const Monitor& monitor)
      : graph_(graph),
        reduces_(proviso.has_value()),
        ample_(proviso.value_or(Proviso::none)),
        statistics_(statistics),
        monitor_(monitor) {}

  std::optional<Path> run() {
    Keys roots;
    graph_.initial(roots);
    for (const Key root : roots) {
      if (visited_.insert(root, Mark::on_stack(0)).second) enter(root);
      while (!found_ && !stack_.empty()) advance();
      if (found_) break;
    }
    return std::move(found_);
  }

 private:
  // Its edges are those of `pending_` from `first` to the next frame's.
  struct Frame {
    Key node;
    std::size_t first;
    std::uint32_t taken = 0;
    Choice choice;
    bool accepting = false;
  };

  bool has_edge(const Frame& top) const { return top.first + top.taken < pending_.size(); }

  void report(Violation violation, std::size_t loop_start = 0) {
    found_ = {violation, {}, loop_start};
    for (const Frame& frame : stack_) found_->nodes.push_back(frame.node);
  }

  void adopt(Choice choice, const Expansion& expansion) {
    Frame& top = stack_.back();
    top = {top.node, top.first, 0, choice, expansion.accepting};
    for (std::size_t i = top.first; i < pending_.size(); ++i) visited_.prefetch(pending_[i]);
    if (expansion.violation) report(*expansion.violation);
  }

  void adopt_all_edges() {
    pending_.resize(stack_.back().first);
    adopt(std::nullopt, graph_.all(stack_.back().node, pending_));
  }

  bool proviso_allows(std::size_t first) {
    targets_.clear();
    for (std::size_t i = first; i < pending_.size(); ++i) {
      const KeyTable::Value* mark = visited_.find(pending_[i]);
      targets_.push_back(mark != nullptr ? Mark(*mark).target() : Target{});
    }
    return ample_.allows(targets_);
  }

  void enter(Key node) {
    statistics_.states = visited_.size();
    statistics_.store_bytes = visited_.bytes();
    tick();
    const std::size_t first = pending_.size();
    stack_.push_back({node, first});
    ample_.push();
    for (ProcessId from{}; reduces_; pending_.resize(first)) {
      const auto candidate = graph_.candidate(node, from, pending_);
      if (!candidate) break;
      if (candidate->expansion.violation || proviso_allows(first))
        return adopt(candidate->process, candidate->expansion);
      from = after(candidate->process);
    }
    ample_.expand_fully();
    adopt_all_edges();
  }

  void tick() {
    if (++expansions_ % states_between_reports == 0) monitor_(statistics_);
  }

  void advance() {
    Frame& top = stack_.back();
    if (!has_edge(top)) return leave();
    const Key node = pending_[top.first + top.taken++];
    ++statistics_.transitions;
    const auto [value, added] = visited_.insert(node, Mark::on_stack(stack_.size()));
    const Mark mark(*value);
    if (ample_.uses_colors() && ample_.follow(added ? Target{} : mark.target(), !has_edge(top)))
      return adopt_all_edges();
    if (added) return enter(node);
    if (mark.is_on_stack() && (top.accepting || stack_[mark.depth()].accepting))
      report(Violation::cycle, mark.depth());
  }

  void leave() {
    if (stack_.back().accepting) search_inner();
    const Frame& top = stack_.back();
    *visited_.find(top.node) = Mark::left(top.choice, ample_.pop(), top.accepting);
    pop();
  }

  void pop() {
    pending_.resize(stack_.back().first);
    stack_.pop_back();
  }

  // Looks for a way from the top of the stack back to the stack.
  void search_inner() {
    const std::size_t height = stack_.size();
    stack_.back().taken = 0;
    while (!found_ && (stack_.size() > height || has_edge(stack_.back()))) {
      Frame& top = stack_.back();
      if (!has_edge(top)) {
        pop();
        continue;
      }
      const Key node = pending_[top.first + top.taken++];
      ++statistics_.transitions;
      KeyTable::Value& value = *visited_.find(node);
      const Mark mark(value);
      if (mark.is_on_stack()) {
        report(Violation::cycle, mark.depth());
      } else if ((value & Mark::inner_bit) == 0) {
        value |= Mark::inner_bit;
        tick();
        stack_.push_back({node, pending_.size()});
        adopt(mark.choice(), expand_again(graph_, node, mark.choice(), pending_));
      }
    }
  }

  Graph& graph_;
  bool reduces_;
  AmpleStack ample_;
  Statistics& statistics_;
  const Monitor& monitor_;
  KeyTable visited_;
  std::vector<Frame> stack_;
  Keys pending_;
  std::vector<Target> targets_;
  std::size_t expansions_ = 0;
  std::optional<Path> found_;
};

}  // namespace

std::optional<Path> search_depth_first(Graph& graph, std::optional<Proviso> proviso,
                                       Statistics& statistics, const Monitor& monitor) {
  return DepthFirst(graph, proviso, statistics, monitor).run();
}

}  // namespace porcheck::engine
