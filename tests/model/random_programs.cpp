#include "tests/model/random_programs.hpp"

namespace forkwait::model {

using Form = Type::Form;

Type tid_type() { return {Form::tid, {}}; }
Type unit_type() { return {Form::product, {}}; }
Type empty_type() { return {Form::sum, {}}; }

std::string to_text(const Type& type) {
  if (type.parts.empty()) return type.form == Form::tid ? "tid" : type.form == Form::sum ? "empty" : "unit";
  std::string text;
  for (const Type& part : type.parts) {
    text += (text.empty()                 ? "("
             : type.form == Form::sum     ? " + "
             : type.form == Form::product ? " * "
                                          : " -> ") +
            to_text(part);
  }
  return text + ")";
}

Type ProgramGenerator::type(std::size_t depth, bool higher_order) {
  const std::size_t kind = choices_.below(depth == 0 ? 2 : higher_order ? 6 : 4);
  if (kind < 2) return kind == 0 ? unit_type() : tid_type();
  Type result{kind == 2 ? Form::product : kind == 3 ? Form::sum : Form::function, {}};
  for (std::size_t count = kind < 4 && choices_.one_in(4) ? 3 : 2; count > 0; --count)
    result.parts.push_back(type(depth - 1, higher_order));
  if (kind == 5 && choices_.one_in(2)) result.parts.back() = empty_type();
  return result;
}

std::string ProgramGenerator::bind(Scope& scope, Type type) {
  scope.push_back({"v" + std::to_string(++names_), std::move(type)});
  return scope.back().name;
}

std::string ProgramGenerator::value(const Type& type, const Scope& scope, std::size_t size) {
  std::vector<std::string> variables;
  for (const Variable& variable : scope) {
    if (variable.type == type) variables.push_back(variable.name);
  }
  if (!variables.empty() && !choices_.one_in(4)) return choices_.among(variables);
  if (type.form == Form::tid)
    return variables.empty() ? "0"
                             : "(" + choices_.among(variables) + " + " + choices_.among(variables) + ")";
  if (type.form == Form::sum) {
    const std::size_t choice = choices_.below(type.parts.size());
    return "(inj" + std::to_string(choice + 1) + ' ' + value(type.parts[choice], scope, size) + " : " +
           to_text(type) + ")";
  }
  if (type.form == Form::function) {
    Scope inner = scope;
    const std::string parameter = bind(inner, type.parts[0]);
    return "(fun " + parameter + " -> " + computation(type.parts[1], inner, size) + ")";
  }
  std::string text;
  for (const Type& part : type.parts) text += (text.empty() ? "" : ", ") + value(part, scope, size / 2);
  return "(" + text + ")";
}

std::string ProgramGenerator::ending(const Type& type, const Scope& scope) {
  if (type == empty_type() || choices_.one_in(8))
    return choices_.among<std::string>({"stop()", "act_p()", "act_q()"});
  return "return " + value(type, scope, 1);
}

std::string ProgramGenerator::branches(const Type& sum, const Type& type, const Scope& scope,
                                       std::size_t size) {
  std::string text;
  for (std::size_t k = 0; k < sum.parts.size(); ++k) {
    Scope inner = scope;
    const std::string name = bind(inner, sum.parts[k]);
    text += (k > 0 ? " | inj" : "inj") + std::to_string(k + 1) + ' ' + name + " => " +
            computation(type, inner, size / sum.parts.size());
  }
  return " of { " + text + " }";
}

// Uses a variable as its type allows.
std::string ProgramGenerator::elimination(const Type& type, const Scope& scope, std::size_t size) {
  const Variable used = scope[scope.size() - 1 - choices_.below(std::min<std::size_t>(scope.size(), 3))];
  if (used.type.form == Form::sum) return "case " + used.name + branches(used.type, type, scope, size);
  if (used.type.parts.empty())
    return (used.type.form == Form::tid ? "wait(" : "perform_q(") + used.name + "); " +
           computation(type, scope, size - 1);
  const bool is_call = used.type.form == Form::function;
  const std::size_t part = is_call ? 1 : choices_.below(used.type.parts.size());
  std::string use = is_call ? used.name + ' ' + value(used.type.parts[0], scope, size / 3)
                            : "proj" + std::to_string(part + 1) + ' ' + used.name;
  if (used.type.parts[part] == empty_type()) return use;
  Scope inner = scope;
  const std::string name = bind(inner, used.type.parts[part]);
  return "let " + name + " = " + use + " in " + computation(type, inner, size - 1);
}

std::string ProgramGenerator::computation(const Type& type, const Scope& scope, std::size_t size) {
  if (size <= 1) return ending(type, scope);
  const std::size_t kind = choices_.below(scope.empty() ? 5 : 10);
  if (kind >= 5) return elimination(type, scope, size);
  if (kind == 0) return "perform_p(); " + computation(type, scope, size - 1);
  if (kind == 1) return "case fork()" + branches({Form::sum, {tid_type(), unit_type()}}, type, scope, size);
  const Type bound = kind == 2 ? tid_type() : this->type(2, true);
  const std::string first = kind == 2   ? "node_r(" + value(bound, scope, 1) + ")"
                            : kind == 3 ? "return " + value(bound, scope, size / 2)
                                        : "(" + computation(bound, scope, size / 3) + ")";
  Scope inner = scope;
  const std::string name = bind(inner, bound);
  return "let " + name + " = " + first + " in " + computation(type, inner, size - 1 - size / 4);
}

}  // namespace forkwait::model
