#include "prover/operations/derivation.hpp"

#include "proofs/emit/derivations/chains.hpp"
#include "proofs/emit/derivations/derive.hpp"
#include "proofs/emit/derivations/folding.hpp"
#include "proofs/emit/prove.hpp"
#include "proofs/render/exposition.hpp"
#include "proofs/render/latex.hpp"
#include "prover/theories/review.hpp"

namespace forkwait::core {
namespace {

// The definitions of the input, and among them its lemmas up to the last that is cited.
std::string preamble_of(Declared::View above, const CheckedChain& chain) {
  std::size_t lemmas = above.lemmas.count;
  const auto is_cited = [&](Chain::Link link) { return link.law->name == above.lemmas[lemmas - 1].name; };
  while (lemmas > 0 && std::ranges::none_of(chain->links, is_cited)) --lemmas;
  std::string text;
  const auto add = [&](std::string_view lines) {
    for (const auto line : std::views::split(lines, '\n')) {
      std::string_view view(line.begin(), line.end());
      text += shown(view.substr(0, view.size() - (view.ends_with('\r') ? 1 : 0)), SIZE_MAX) + '\n';
    }
  };
  std::size_t definitions = 0;
  for (std::size_t lemma = 0; lemma <= lemmas; ++lemma) {
    for (; definitions < (lemma < lemmas ? above.lemmas[lemma].definitions : above.definitions).count;
         ++definitions)
      add(above.definitions[definitions].text);
    if (lemma < lemmas && above.lemmas[lemma].standing == Lemma::Standing::passed)
      add(above.lemmas[lemma].text);
  }
  return text;
}

}  // namespace

bool write_derivation(Job& job, const Statement& equation) {
  const Declared::View above = equation.writing->above;
  for (const std::uint32_t k : first(above.lemmas.count)) {
    const Lemma& lemma = above.lemmas[k];
    if (!passes(lemma, job.budget()))
      job.warn(std::array{Warning{
          concat("the lemma '", shown(lemma.name), "' does not pass, and is left out; 'check' says why"),
          locate(lemma.source(), 0)}});
  }
  Forest forest(job.budget());
  for (const Id input : equation.context.inputs)
    forest.names.intern(equation.terms.names[equation.terms.name_of(input)]);
  Rulebook rulebook(forest, above.lemmas);
  Folder folder(forest, equation);
  const std::optional<CheckedChain> chain = derive(rulebook, equation, folder.forms());
  if (!chain) return false;

  const auto redex = [&](std::size_t link) {
    return redex_of(forest, (*chain)->links[link], (*chain)->terms[link], (*chain)->terms[link + 1])
        .value_or(Address());
  };
  const Exposition exposition(forest, equation, *chain, {[&](Tree tree) { return folder.fold(tree); }, redex},
                              job.flag("full") || job.format() == "derivation");
  // A primitive proof has one line for a whole run of swaps.
  if (exposition.abridged() && (folder.forms() == 0 || is_of_nodes(equation))) return false;
  if (job.format() == "text")
    write_derivation_text(job.out(), exposition, preamble_of(above, *chain), job.request().colour);
  if (job.format() == "latex") write_derivation_latex(job.out(), exposition, folder.has_definitions());
  if (job.format() == "derivation") {
    write_derivation_json(job.out() << R"({"verdict":"equal","derivation":)", exposition);
    job.out() << "}\n";
  }
  return true;
}

}  // namespace forkwait::core
