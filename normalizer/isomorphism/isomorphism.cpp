#include "normalizer/isomorphism/isomorphism.hpp"

#include "normalizer/isomorphism/canonical.hpp"
#include "normalizer/isomorphism/matcher.hpp"
#include "normalizer/isomorphism/small_matcher.hpp"
#include "normalizer/poset/small_poset.hpp"

namespace forkwait::core {

Comparison compare(const Poset& left, const Poset& right, const Names& names) {
  if (left.vertices.size() != right.vertices.size()) return {};
  if (left.vertices.size() <= most_small_vertices) {
    std::optional<Bijection> image = guess_small_isomorphism(left, right);
    if (!image || is_isomorphism(left, right, *image)) return {std::move(image), false};
  }
  std::optional<Bijection> image = guess_isomorphism(Diagram(left), Diagram(right));
  if (!image || is_isomorphism(left, right, *image)) return {std::move(image), false};

  const Array<VertexId> left_order = canonical_order(left, names);
  const Array<VertexId> right_order = canonical_order(right, names);
  for (const std::uint32_t place : left_order.keys()) (*image)[left_order[place]] = right_order[place];
  if (!is_isomorphism(left, right, *image)) image.reset();
  return {std::move(image), true};
}

}  // namespace forkwait::core
