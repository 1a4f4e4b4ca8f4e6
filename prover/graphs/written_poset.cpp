#include "prover/graphs/written_poset.hpp"

#include "normalizer/syntax/printer.hpp"

namespace forkwait::core {

std::string WrittenPoset::describe(VertexId vertex) const {
  const Vertex& written = vertices[vertex];
  if (written.kind == Kind::end) return "the end";
  Text text(budget());
  written.kind == Kind::action ? plain_notation.act(text, names[written.label])
                               : void(text << names[written.label]);
  return written.id == written.label ? shown(text.view())
                                     : concat(shown(text.view()), " [", shown(names[written.id]), ']');
}

void WrittenPoset::ensure_end() {
  if (std::ranges::find(vertices, Kind::end, &Vertex::kind) != vertices.end()) return;
  const Symbol name = names.intern("end");
  vertices.push({Kind::end, name, name, false});
}

void WrittenPoset::set_order(std::span<const std::array<VertexId, 2>> pairs) {
  const auto unsorted = Lists<VertexId, VertexId>::grouped(budget(), vertices.size(), [&](auto add) {
    for (const auto& [lower, upper] : pairs) add(upper, lower);
  });
  for (const VertexId vertex : vertices.keys()) {
    below.append(unsorted[vertex]);
    sort_open(below);
    below.close();
  }
}

WrittenPoset written(const Poset& poset, const Names& names) {
  WrittenPoset result(poset.budget());
  SetReader sets(poset, Sets::least, sizeof(VertexId));
  for (const VertexId id : poset.vertices.keys()) {
    const Poset::Vertex& vertex = poset.vertices[id];
    const Symbol label = result.names.intern(vertex.kind == Kind::end ? "end" : names[vertex.label]);
    result.vertices.push({vertex.kind, label, result.names.intern(concat(index(id))), true,
                          result.sees.size(), index(poset.sights(id).size())});
    result.below.add(sets.below(id));
    for (const SetId sight : poset.sights(id)) result.sees.add(sets.seen(id, sight));
  }
  return result;
}

WrittenPoset read_poset(const Source& source, Budget& budget) {
  const std::size_t start = source.text.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos)
    throw Error(ErrorCode::format, "expected a poset in JSON or DOT, found nothing", locate(source, 0));
  const bool is_json = source.text[start] == '{' || source.text[start] == '[';
  return is_json ? read_poset_json(source, budget) : read_poset_dot(source, budget);
}

}  // namespace forkwait::core
