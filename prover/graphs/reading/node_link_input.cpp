#include "prover/graphs/reading/drawing.hpp"
#include "prover/graphs/reading/drawn_text.hpp"
#include "prover/graphs/reading/json_ids.hpp"

namespace forkwait::core {

Drawing read_node_link(JsonDocument::Value root, Budget& budget) {
  using Value = JsonDocument::Value;
  if (const std::optional<Value> directed = root.find("directed");
      directed && !directed->boolean(R"("directed")"))
    directed->fail("the graph is undirected, and so has no order");
  const std::optional<Value> links = root.find("links");
  const std::optional<Value> edges = root.find("edges");
  if (links.has_value() == edges.has_value())
    root.fail(R"(a graph with "nodes" needs either "links" or "edges")");

  Drawing drawing(budget);
  JsonIds ids(budget);
  // With no ids, as D3 has it, links go by position.
  std::optional<bool> has_ids;
  root.at("nodes").for_each(R"("nodes")", [&](Value node) {
    if (!has_ids) has_ids = node.find("id").has_value();
    if (*has_ids) ids.add(node.at("id"));
    const Symbol id =
        drawing.names.intern(*has_ids ? JsonIds::spelling_of(node.at("id")) : concat(drawing.nodes.size()));
    std::optional<Value> label = node.find("label");
    if (!label && !*has_ids) label = node.at("name");
    if (label && !JsonIds::is_string(*label) && label->type() != JsonDocument::Type::integer)
      label->fail("a label must be a string or a whole number");
    drawing.nodes.push({id, label ? drawing.names.intern(tidied_text(JsonIds::spelling_of(*label))) : id});
  });
  const auto node_of = [&](Value end) {
    if (has_ids.value_or(true)) return ids.find(end);
    if (end.natural("with no ids, the end of a link") >= drawing.nodes.size())
      end.fail("there is no node at this position");
    return end.natural("");
  };
  (links ? *links : *edges).for_each("the links", [&](Value link) {
    drawing.edges.push({node_of(link.at("source")), node_of(link.at("target"))});
  });
  return drawing;
}

}  // namespace forkwait::core
