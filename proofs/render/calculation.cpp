#include "proofs/render/calculation.hpp"

#include "proofs/render/snapshot.hpp"

namespace forkwait::core {
namespace {

// Whole terms are shown up to this many subterms on the two sides together.
constexpr std::uint32_t most_shown_subterms = 80;

// The five steps that give a thread's followers what it waits for also replace its binder with a new one.
// If `steps` begins with them, this is where that binder stands.
std::optional<std::uint32_t> replaced_fork(std::span<const Step> steps) {
  constexpr std::array rules{Rule::child_main, Rule::wait_fork, Rule::wait_join, Rule::fork_assoc,
                             Rule::fork_sub};
  const bool matches = steps.size() >= rules.size() &&
                       std::ranges::equal(steps.first(rules.size()), rules, {}, &Step::rule) &&
                       steps[0].reverse && steps[3].at < steps[0].at && steps[4].at == steps[3].at + 1;
  return matches ? std::optional(steps[3].at) : std::nullopt;
}

}  // namespace

Calculation::Calculation(std::span<const CheckedProof> chain, const Style& style, bool full)
    : style_(style), lines_(chain.front().goal().terms.budget()), texts_(lines_.budget()) {
  style_.nodes = chain.front().certificate().theory == Theory::posets;
  std::size_t least_bytes = 0;
  for (const CheckedProof& proof : chain) {
    length_ += proof.length();
    abridged_ = abridged_ || (!full && proof.goal().terms.size() > most_shown_subterms);
    least_bytes += 2 * proof.length() * proof.certificate().goal.size();
  }
  if (!abridged_) lines_.budget().require(least_bytes, concat("a proof of ", length_, " steps in full"));
  for (const CheckedProof& proof : chain) add_link(proof);
}

void Calculation::add_link(const CheckedProof& proof) {
  const auto add_unchanged = [&](std::uint32_t side, std::uint32_t marked_at) {
    WorkingTerm term(proof.goal().terms, proof.goal().sides[side]);
    Text text(lines_.budget());
    Snapshots(term).write_whole(text, term.seek(marked_at), style_);
    return texts_.add(text.view());
  };
  constexpr auto nowhere = none<std::uint32_t>;
  if (lines_.empty() && !abridged_) lines_.push({.after = add_unchanged(0, nowhere)});
  add_side(proof, 0);
  const std::size_t middle = lines_.size();
  add_side(proof, 1);
  std::ranges::reverse(lines_.from(middle));
  if (abridged_ || lines_.size() > middle) return;
  // The last line is the right side as the user wrote it, and not just the same up to names.
  if (proof.length() == 0) lines_.push({.at = nowhere});
  lines_.back().after = add_unchanged(1, lines_.back().at);
}

void Calculation::add_side(const CheckedProof& proof, std::uint32_t side) {
  const Derivation& derivation = side == 0 ? proof.certificate().left : proof.certificate().right;
  if (derivation.steps.empty()) return;
  WorkingTerm term(proof.goal().terms, proof.goal().sides[side]);
  Snapshots snapshots(term);
  const auto picture = [&](std::uint32_t at) {
    Text text(lines_.budget());
    abridged_ ? snapshots.write_excerpt(text, term.seek(at), style_)
              : snapshots.write_whole(text, term.seek(at), style_);
    return texts_.add(text.view());
  };
  const Step* takes_over = nullptr;
  std::pair<Id, std::string> heir;
  for (const Step& step : derivation.steps) {
    // The new binder is b' beside the user's b, and b again once that is gone.
    if (const auto fork = replaced_fork({&step, derivation.steps.end()});
        fork && term[term.seek(*fork)].op == Op::fork) {
      heir = {Id{term.id_count()}, snapshots.name_of(term[term.seek(*fork)].binder)};
      snapshots.rename(heir.first, heir.second + '\'');
      takes_over = &step + 4;
    }
    for (const std::uint32_t k : first(step.times)) {
      const bool shown = k == 0 || !abridged_;
      Line line{true, step.rule, (side == 0) != step.reverse, step.at + k, abridged_ ? step.times : 1};
      if (shown) line.before = picture(line.at);
      term.seek(line.at);
      term.rewrite(step, derivation.slots);
      if (&step == takes_over) snapshots.rename(heir.first, heir.second);
      if (shown) line.after = picture(line.at);
      if (side == 1) std::swap(line.before, line.after);
      if (shown) lines_.push(line);
    }
  }
}

}  // namespace forkwait::core
