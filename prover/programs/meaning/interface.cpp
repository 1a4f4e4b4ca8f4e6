#include "prover/programs/meaning/interface.hpp"

namespace forkwait::core {
namespace {

using TypeForm = Types::Construct;

constexpr std::uint64_t most_summands = 1'000'000;
constexpr std::uint64_t largest_type = 1'000'000;
constexpr std::uint64_t saturated(std::uint64_t count) { return std::min(count, std::uint64_t{1} << 31U); }

}  // namespace

Interface::Interface(const Program& program)
    : program_(program), types_(program.types), measures_(program.budget(), program.types.count()) {
  std::uint64_t cases = 1;
  for (const BinderId variable : program.free_variables()) {
    const TypeId type = program.binders[variable].type;
    const bool may_return = is_continuation(variable) && !types_.is_empty(types_[type].second);
    admit(may_return ? type : data_type(variable),
          concat("the variable '", shown(program.names[program.binders[variable].name]), "'"), type);
    if (!is_continuation(variable)) cases = saturated(cases * summand_count(type));
  }
  admit(program.type, "the result", program.type);
  if (cases > most_summands)
    throw Error(ErrorCode::size_limit, "the sums in the context split into more than a million cases");
  case_count_ = index(cases);
}

TypeId Interface::data_type(BinderId variable) const {
  const TypeId type = program_.binders[variable].type;
  return is_continuation(variable) ? types_[type].first : type;
}

void Interface::admit(TypeId type, const std::string& subject, TypeId whole) {
  const Measure found = measure(type);
  if (found.has_function) {
    throw Error(ErrorCode::type,
                concat(subject, " has the higher-order type ", types_.text(whole),
                       "; the theory speaks only of first-order results, and of variables ",
                       "whose type is first-order or A -> empty with A first-order"),
                locate(program_.source, program_.sides[0].begin));
  }
  if (found.summands > most_summands || found.size > largest_type) {
    throw Error(ErrorCode::size_limit, concat("the type of ", subject, " has more than a million ",
                                              found.summands > most_summands ? "summands" : "parts"));
  }
}

Interface::Measure Interface::measure(TypeId type) {
  for (Array<TypeId> pending(types_.budget(), 1, types_.find(type)); !pending.empty();) {
    const TypeId next = pending.back();
    const TypeForm form = types_[next].form;
    Measure total{form == TypeForm::sum ? 0U : 1U, 1, form == TypeForm::function};
    const bool is_open = measures_[next].size == 0 && (form == TypeForm::product || form == TypeForm::sum);
    for (const TypeId part : is_open ? types_.parts_of(next) : Array<TypeId>(types_.budget())) {
      const Measure known = measures_[part];
      if (known.size == 0) pending.push(part);
      total = {saturated(form == TypeForm::sum ? total.summands + known.summands
                                               : total.summands * known.summands),
               saturated(total.size + known.size), total.has_function || known.has_function};
    }
    if (pending.back() != next) continue;
    if (measures_[pending.pop()].size == 0) measures_[next] = total;
  }
  return measures_[types_.find(type)];
}

// A sum's summands are those of its parts in turn. A product's are numbered like digits, the last fastest.
Array<Interface::Piece> Interface::shape(TypeId type, std::uint32_t summand) const {
  struct Task {
    TypeId type;
    std::uint32_t summand;
  };
  Array<Piece> pieces(types_.budget());
  for (Array<Task> pending(types_.budget(), 1, {type, summand}); !pending.empty();) {
    auto [next, rest] = pending.pop();
    Piece& piece = pieces[pieces.push({types_[next].form, 0})];
    types_.budget().tick();
    if (piece.form == TypeForm::tid) continue;
    Array<TypeId> parts = types_.parts_of(next);
    if (piece.form == TypeForm::sum) {
      while (rest >= summand_count(parts[piece.number])) rest -= summand_count(parts[piece.number++]);
      pending.push({parts[piece.number], rest});
      continue;
    }
    for (piece.number = parts.size(); !parts.empty(); rest /= summand_count(parts.pop()))
      pending.push({parts.back(), rest % summand_count(parts.back())});
  }
  return pieces;
}

std::uint32_t Interface::summand_of(TypeId type, std::span<const std::uint32_t> choices) const {
  struct Task {
    TypeId type;
    std::uint32_t weight;
  };
  std::uint32_t summand = 0;
  for (Array<Task> pending(types_.budget(), 1, {type, 1}); !choices.empty();) {
    auto [next, weight] = pending.pop();
    if (types_[next].form == TypeForm::tid) continue;
    Array<TypeId> parts = types_.parts_of(next);
    if (types_[next].form == TypeForm::sum) {
      for (const std::uint32_t k : first(choices.front())) summand += weight * summand_count(parts[k]);
      pending.push({parts[choices.front()], weight});
      choices = choices.subspan(1);
      continue;
    }
    for (; !parts.empty(); weight *= summand_count(parts.pop())) pending.push({parts.back(), weight});
  }
  return summand;
}

}  // namespace forkwait::core
