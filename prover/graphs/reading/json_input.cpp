#include "normalizer/syntax/keywords.hpp"
#include "prover/formats/json_document.hpp"
#include "prover/graphs/poset_json.hpp"
#include "prover/graphs/written_poset.hpp"

namespace forkwait::core {
namespace {

using Value = JsonDocument::Value;

class PosetReader {
 public:
  explicit PosetReader(Budget& budget) : poset_(budget), ids_(budget), meanings_(budget) {}

  WrittenPoset run(Value root) {
    root.allow_only({"format", "version", "closed", "vertices", "order"});
    if (const auto closed = root.find("closed")) poset_.closed = closed->boolean(R"("closed")");
    const Value vertices = root.at("vertices");
    vertices.for_each(R"("vertices")", [&](Value vertex) { add_vertex(vertex); });
    // A hole may see a vertex that comes later in the file.
    VertexId next{};
    vertices.for_each("", [&](Value vertex) { add_sights(std::exchange(next, after(next)), vertex); });
    poset_.ensure_end();

    Array<std::array<VertexId, 2>> pairs(poset_.budget());
    if (const auto order = root.find("order"))
      order->for_each(R"("order")", [&](Value pair) { pairs.push(read_pair(pair)); });
    poset_.set_order(pairs);
    return std::move(poset_);
  }

 private:
  // What a label has been used for.
  struct Meaning {
    Kind kind = Kind::action;
    std::uint32_t arity = none<std::uint32_t>;
  };

  static std::string spelling_of(Value id) {
    if (id.type() == JsonDocument::Type::string) return to_nfc(id.string(""));
    if (id.type() != JsonDocument::Type::integer) id.fail("an id must be a whole number or a string");
    return concat(id.integer(""));
  }
  static std::string key_of(Value id) {
    return concat(id.type() == JsonDocument::Type::string ? '"' : '#', spelling_of(id));
  }

  VertexId find(Value id) const {
    const Symbol found = ids_.find(key_of(id));
    if (found != none<Symbol>) return VertexId{index(found)};
    const bool is_string = id.type() == JsonDocument::Type::string;
    const bool mistyped = ids_.find(concat(is_string ? '#' : '"', spelling_of(id))) != none<Symbol>;
    id.fail(concat("no vertex has the id ", shown(spelling_of(id)),
                   mistyped ? "; a number and a string are different ids" : ""));
  }

  void add_vertex(Value value) {
    value.allow_only({"id", "kind", "label", "sees"});
    const Value id = value.at("id");
    if (index(ids_.intern(key_of(id))) != poset_.vertices.size())
      id.fail(concat("the id ", shown(spelling_of(id)), " is used twice"));
    const Value named = value.at("kind");
    const auto* const found = std::ranges::find(kind_names, named.string("a kind"));
    if (found == kind_names.end()) named.fail("a kind must be input, action, hole or end");
    const auto kind = static_cast<Kind>(found - kind_names.begin());
    if (kind == Kind::end && std::exchange(has_end_, true)) named.fail("a poset has only one end");
    const Symbol label = kind == Kind::end ? poset_.names.intern("end") : read_label(value.at("label"), kind);
    poset_.vertices.push(
        {kind, label, poset_.names.intern(spelling_of(id)), id.type() != JsonDocument::Type::string});
  }

  Symbol read_label(Value value, Kind kind) {
    const bool is_number = kind == Kind::action && value.type() == JsonDocument::Type::integer;
    const std::string text = is_number ? concat(value.integer("")) : to_nfc(value.string("a label"));
    const Symbol label = poset_.names.intern(text);
    if (kind == Kind::action) return label;
    if (!is_name(text) || (kind == Kind::hole && keyword_of(text) != Keyword::none)) {
      value.fail(concat("'", shown(text), "' cannot be the name of ",
                        kind == Kind::hole ? "a variable" : "an input"));
    }
    meanings_.resize(poset_.names.size());
    const Kind earlier = std::exchange(meanings_[label].kind, kind);
    if (earlier == Kind::input || (earlier == Kind::hole && kind == Kind::input)) {
      value.fail(concat("'", shown(text), "' is already the name of ",
                        earlier == Kind::hole ? "a variable" : "an input"));
    }
    return label;
  }

  void add_sights(VertexId id, Value value) {
    WrittenPoset::Vertex& vertex = poset_.vertices[id];
    vertex.first_argument = poset_.sees.size();
    if (const auto sees = value.find("sees")) {
      sees->for_each(R"("sees")", [&](Value argument) {
        if (vertex.kind != Kind::hole) sees->fail("only a hole sees anything");
        argument.for_each(R"(each argument in "sees")", [&](Value seen) { poset_.sees.push(find(seen)); });
        sort_open(poset_.sees);
        poset_.sees.close();
        ++vertex.arity;
      });
    }
    if (vertex.kind != Kind::hole) return;
    const std::uint32_t earlier = std::exchange(meanings_[vertex.label].arity, vertex.arity);
    if (earlier == none<std::uint32_t> || earlier == vertex.arity) return;
    value.fail(concat("'", shown(poset_.names[vertex.label]), "' has ", counted(vertex.arity, "argument"),
                      " here, but ", earlier, " in an earlier hole"));
  }

  std::array<VertexId, 2> read_pair(Value value) const {
    std::array<VertexId, 2> pair{};
    std::size_t count = 0;
    value.for_each(R"(each entry of "order")", [&](Value id) { pair.at(count++ % 2) = find(id); });
    if (count != 2) value.fail(R"(each entry of "order" must be two ids)");
    return pair;
  }

  WrittenPoset poset_;
  Names ids_;  // numbered as the vertices are
  Array<Meaning, Symbol> meanings_;
  bool has_end_ = false;
};

}  // namespace

WrittenPoset read_poset_json(const Source& source, Budget& budget) {
  const JsonDocument document(source, budget);
  document.expect_format("forkwait-poset");
  return PosetReader(budget).run(document.root());
}

}  // namespace forkwait::core
