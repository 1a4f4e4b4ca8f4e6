#include "proofs/kernel/working_term.hpp"

namespace forkwait::core {

WorkingTerm::WorkingTerm(const Terms& source, TermId term)
    : source_(&source),
      nodes_(source.budget()),
      sets_(source.budget()),
      uses_(source.budget(), source.id_count()),
      path_(source.budget(), 1, {root, 0}),
      pending_(source.budget()),
      found_(source.budget()) {
  Array<NodeId, TermId> node_of(source.budget(), index(term) + 1);
  Array<TermId, NodeId> term_of(source.budget());
  for_each_subterm(source, term, [&](TermId part) { node_of[part] = term_of.push(part); });
  nodes_.resize(term_of.size());
  for (std::uint32_t left = term_of.size(); left > 0; --left) {
    const Term part = source[term_of[NodeId{left - 1}]];
    Node node{part.op()};
    if (part.op() == Op::fork) node = fork(part.binder(), node_of[part.parent()], node_of[part.child()]);
    if (part.op() == Op::wait) node = wait(add_slot(source.slots[part.ids()]), node_of[part.body()]);
    if (part.op() == Op::act || part.op() == Op::variable) node.name = part.name();
    for (; part.op() == Op::variable && node.slot_count < part.arity(); ++node.slot_count) {
      const Slot argument = add_slot(source.slots[part.argument(node.slot_count)]);
      if (node.slot_count == 0) node.ids = argument;
    }
    nodes_[NodeId{left - 1}] = node;
  }
}

WorkingTerm::Node WorkingTerm::sized(Node node) const {
  node.size = 1;
  if (node.op == Op::fork || node.op == Op::wait) node.size += nodes_[node.first].size;
  if (node.op == Op::fork) node.size += nodes_[node.second].size;
  return node;
}

NodeId WorkingTerm::seek(std::uint64_t position) {
  // Sizes are brought up to date on the way up, so that a step costs nothing above the cursor.
  for (;; path_.pop()) {
    const Place place = path_.back();
    Node& node = nodes_[place.node];
    node = sized(node);
    if (position >= place.position && position - place.position < node.size) break;
    if (path_.size() == 1) return none<NodeId>;
  }
  while (path_.back().position != position) {
    const Place place = path_.back();
    const Node& node = nodes_[place.node];
    const std::uint64_t second = place.position + 1 + nodes_[node.first].size;
    path_.push(position < second ? Place{node.first, place.position + 1} : Place{node.second, second});
    path_.budget().tick();
  }
  return path_.back().node;
}

Slot WorkingTerm::add_slot(std::span<const Id> ids) {
  for (const Id id : ids) uses_[id] = uses_[id] == Uses::none ? Uses::at_most_one : Uses::any;
  return sets_.add(ids);
}

void WorkingTerm::share(Slot set) {
  for (const IdRun run : sets_[set]) {
    std::fill(uses_.begin() + index(run.begin), uses_.begin() + index(run.end), Uses::any);
    uses_.budget().tick(1 + (index(run.end) - index(run.begin)) / 64);
  }
}

std::span<const Slot> WorkingTerm::slots_with(NodeId top, Id id) {
  found_.clear();
  for (pending_.push(top); !pending_.empty() && (found_.empty() || uses_[id] == Uses::any);) {
    const Node& node = nodes_[pending_.pop()];
    pending_.budget().tick(1 + node.slot_count);
    if (node.op == Op::fork || node.op == Op::wait) pending_.push(node.first);
    if (node.op == Op::fork) pending_.push(node.second);
    for (const std::uint32_t k : first(node.slot_count)) {
      if (sets_.contains(after(node.ids, k), id)) found_.push(after(node.ids, k));
    }
  }
  pending_.clear();
  return found_;
}

}  // namespace forkwait::core
