#include "proofs/render/latex_names.hpp"
#include "prover/pictures/pictures.hpp"

namespace forkwait::core {

void write_tikz(Text& out, const Figure& figure) {
  // Layout is for 15-point text, and a paper's is 10. TeX also has no length past 16,383 points.
  const double scale = std::min(0.7, 16'000 / std::max({figure.size.x, figure.size.y, 1.0}));
  const auto at = [&](Figure::Point point) {
    return concat('(', decimal(point.x * scale), "pt,", decimal(point.y * scale), "pt)");
  };
  out << "% Needs the packages tikz and amsmath.\n\\begin{tikzpicture}\n";
  for (const Figure::Edge& edge : figure.edges) {
    out << (edge.port > 0 ? "  \\draw[densely dotted, thick] " : "  \\draw ") << at(edge.path.front());
    for (std::size_t k = 1; k + 2 < edge.path.size(); k += 3) {
      out << " .. controls " << at(edge.path[k]) << " and " << at(edge.path[k + 1]) << " .. "
          << at(edge.path[k + 2]);
    }
    out << ";\n";
  }
  for (const Figure::Node& node : figure.nodes) {
    if (node.kind == Kind::hole)
      out << "  \\draw " << at(node.centre) << " circle (" << decimal(node.radius * scale) << "pt);\n";
    out << "  \\node at " << at(node.centre) << " {$";
    node.kind == Kind::end ? void(out << "\\mathsf{s}") : write_latex_name(out, node.label);
    out << "$};\n";
    for (std::size_t k = 0; k < node.ports.size(); ++k) {
      out << "  \\draw[fill=white] " << at(node.ports[k]) << " circle (" << decimal(port_radius * scale)
          << "pt) node {\\tiny " << k + 1 << "};\n";
    }
  }
  out << "\\end{tikzpicture}\n";
}

}  // namespace forkwait::core
