#pragma once

#include "prover/programs/program.hpp"

namespace forkwait::core {

// The first-order types at a program's edge, each as a sum of powers of tid (§7.1).
class Interface {
 public:
  // Throws an error if a type there is of higher order, or a limit if one has too many summands.
  explicit Interface(const Program& program);

  // Whether the variable has a type A -> empty, and so stands for computation variables.
  bool is_continuation(BinderId variable) const {
    return types_[program_.binders[variable].type].form == Types::Construct::function;
  }
  // A for such a variable, and otherwise its own type.
  TypeId data_type(BinderId variable) const;

  std::uint32_t summand_count(TypeId type) const { return index(measures_[types_.find(type)].summands); }
  // One for each way to choose a summand of every first-order variable.
  std::uint32_t case_count() const { return case_count_; }

  // One piece of a value, in the order of its text.
  struct Piece {
    Types::Construct form;  // tid, product or sum
    std::uint32_t number;   // of a product's parts, or of a sum's choice
  };
  // The shape of the values in one summand.
  Array<Piece> shape(TypeId type, std::uint32_t summand) const;
  // The inverse: the summand that has these choices of its sums.
  std::uint32_t summand_of(TypeId type, std::span<const std::uint32_t> choices) const;

 private:
  // These saturate.
  struct Measure {
    std::uint64_t summands = 0;
    std::uint64_t size = 0;  // as a tree; 0 before it is measured
    bool has_function = false;
  };

  Measure measure(TypeId type);
  void admit(TypeId type, const std::string& subject, TypeId whole);

  const Program& program_;
  const Types& types_;
  Array<Measure, TypeId> measures_;
  std::uint32_t case_count_ = 1;
};

}  // namespace forkwait::core
