#include "tests/model/term.hpp"

#include <algorithm>
#include <stdexcept>

namespace forkwait::model {
namespace {

std::string to_text(const Ids& ids) {
  std::string text;
  for (const std::string& id : ids) text += (text.empty() ? "" : " + ") + id;
  return text.empty() ? "0" : text;
}

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  Term term() {
    const std::string head = name();
    if (head == "stop") return stop();
    if (!accept('(')) return variable(head, {});
    Term result = variable(head, {});
    if (head == "fork") {
      std::string binder = name();
      expect('.');
      Term parent = term();
      expect(',');
      result = fork(std::move(binder), std::move(parent), term());
    } else if (head == "wait") {
      Ids awaited = ids();
      expect(',');
      result = wait(std::move(awaited), term());
    } else if (head == "act") {
      result = act(name());
    } else {
      do result.slots.push_back(ids());
      while (accept(','));
    }
    expect(')');
    return result;
  }

 private:
  bool accept(char symbol) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \n"), rest_.size()));
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(1);
    return true;
  }
  void expect(char symbol) {
    if (!accept(symbol)) throw std::runtime_error("the model cannot read: " + std::string(rest_));
  }
  std::string name() {
    accept(' ');
    std::string word(rest_.substr(0, rest_.find_first_of(" \n(),.+")));
    rest_.remove_prefix(word.size());
    return word;
  }
  Ids ids() {
    Ids result;
    do result.insert(name());
    while (accept('+'));
    result.erase("0");
    return result;
  }

  std::string_view rest_;
};

}  // namespace

Term fork(std::string binder, Term parent, Term child) {
  return {Term::Op::fork, std::move(binder), {}, {std::move(parent), std::move(child)}};
}
Term wait(Ids ids, Term body) { return {Term::Op::wait, "", {std::move(ids)}, {std::move(body)}}; }
Term stop() { return {}; }
Term act(std::string label) { return {Term::Op::act, std::move(label), {}, {}}; }
Term variable(std::string name, std::vector<Ids> arguments) {
  return {Term::Op::variable, std::move(name), std::move(arguments), {}};
}

Ids operator+(Ids left, const Ids& right) {
  left.insert(right.begin(), right.end());
  return left;
}

bool mentions(const Term& term, const std::string& id) {
  return std::ranges::any_of(term.slots, [&](const Ids& ids) { return ids.contains(id); }) ||
         std::ranges::any_of(term.parts, [&](const Term& part) { return mentions(part, id); });
}

Term substituted(Term term, const std::string& id, const Ids& by) {
  for (Ids& ids : term.slots) {
    if (ids.erase(id) > 0) ids = ids + by;
  }
  for (Term& part : term.parts) part = substituted(std::move(part), id, by);
  return term;
}

std::size_t size_of(const Term& term) {
  std::size_t size = 1;
  for (const Term& part : term.parts) size += size_of(part);
  return size;
}

std::string to_text(const Term& term) {
  switch (term.op) {
    case Term::Op::fork:
      return "fork(" + term.name + ". " + to_text(term.parts[0]) + ", " + to_text(term.parts[1]) + ")";
    case Term::Op::wait: return "wait(" + to_text(term.slots[0]) + ", " + to_text(term.parts[0]) + ")";
    case Term::Op::stop: return "stop";
    case Term::Op::act: return "act(" + term.name + ")";
    case Term::Op::variable: break;
  }
  std::string arguments;
  for (const Ids& ids : term.slots) arguments += (arguments.empty() ? "(" : ", ") + to_text(ids);
  return term.name + arguments + (arguments.empty() ? "" : ")");
}

Term parse(std::string_view text) {
  if (const std::size_t turnstile = text.find("|-"); turnstile != std::string_view::npos)
    text.remove_prefix(turnstile + 2);
  return Parser(text).term();
}

}  // namespace forkwait::model
