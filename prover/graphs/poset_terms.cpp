#include "prover/graphs/poset_terms.hpp"

#include "prover/graphs/wellformed.hpp"

namespace forkwait::core {
namespace {

// Gives every vertex an id: an input's from the context, and for the others a new binder, named as in the
// file.
Array<Id, VertexId> declare(Statement& statement, const WrittenPoset& poset) {
  struct Declared {
    Id input = none<Id>;
    std::uint32_t arity = none<std::uint32_t>;
  };
  Terms& terms = statement.terms;
  Array<Declared, Symbol> declared(terms.budget(), std::size_t{terms.names.size()} + poset.names.size() + 1);
  for (const Id input : statement.context.inputs) declared[terms.name_of(input)].input = input;
  for (const Variable variable : statement.context.variables) declared[variable.name].arity = variable.arity;

  Array<Id, VertexId> ids(terms.budget());
  for (const WrittenPoset::Vertex& vertex : poset.vertices) {
    const Symbol name = terms.names.intern(poset.names[vertex.label]);
    Declared& known = declared[name];
    if (vertex.kind == Kind::input && known.input == none<Id>)
      statement.context.inputs.push(known.input = terms.new_id(name));
    if (vertex.kind == Kind::hole && known.arity == none<std::uint32_t>)
      statement.context.variables.push({name, known.arity = vertex.arity});
    if ((vertex.kind == Kind::hole && known.arity != vertex.arity) ||
        (known.input != none<Id> && known.arity != none<std::uint32_t>)) {
      throw Error(
          ErrorCode::arity,
          concat("'", shown(terms.names[name]), "' is ",
                 known.input != none<Id> ? "an input in one poset and a variable in the other"
                                         : concat("a variable of ", counted(vertex.arity, "argument"),
                                                  " here, but of ", known.arity, " in the other poset")));
    }
    ids.push(vertex.kind == Kind::input ? known.input
                                        : terms.new_id(terms.names.intern(poset.names[vertex.id])));
  }
  return ids;
}

}  // namespace

void add_side(Statement& statement, const WrittenPoset& poset) {
  Array<VertexId> order = creation_order(poset);
  Terms& terms = statement.terms;
  const Array<Id, VertexId> ids = declare(statement, poset);
  const auto slot_of = [&](std::span<const VertexId> members, VertexId own) {
    for (const VertexId member : members) {
      if (member != own) terms.slots.push(ids[member]);
    }
    return terms.slots.close();
  };
  const VertexId end{index(std::ranges::find(poset.vertices, Kind::end, &WrittenPoset::Vertex::kind) -
                           poset.vertices.begin())};
  TermId term = terms.wait(slot_of(poset.below[end], end), terms.stop());
  while (!order.empty()) {
    const VertexId id = order.pop();
    const WrittenPoset::Vertex& vertex = poset.vertices[id];
    if (vertex.kind == Kind::input || vertex.kind == Kind::end) continue;
    for (const std::uint32_t k : first(vertex.arity)) slot_of(poset.sees[vertex.first_argument + k], id);
    const Symbol label = terms.names.intern(poset.names[vertex.label]);
    const TermId leaf = vertex.kind == Kind::hole   ? terms.variable(label, vertex.arity)
                        : vertex.kind == Kind::join ? terms.stop()
                                                    : terms.act(label);
    term = terms.fork(ids[id], term, terms.wait(slot_of(poset.below[id], id), leaf));
  }
  statement.sides.push(term);
}

}  // namespace forkwait::core
