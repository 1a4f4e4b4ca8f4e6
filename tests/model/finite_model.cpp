#include "tests/model/finite_model.hpp"

#include <map>

namespace forkwait::model {
namespace {

using nlohmann::json;
using Values = std::vector<int>;
using Map = std::map<Values, int>;

std::vector<Values> tuples(int base, std::size_t length) {
  if (length == 0) return {{}};
  std::vector<Values> all;
  for (const Values& start : tuples(base, length - 1)) {
    for (int last = 0; last < base; ++last) all.emplace_back(start).push_back(last);
  }
  return all;
}

class Finite {
 public:
  explicit Finite(const json& model) : ids_(model["ids"]), size_(model["size"]), order_(model["order"]) {
    for (const auto& [name, rows] : model["operations"].items()) {
      for (const json& row : rows) {
        Values flat;
        for (const json& cell : row) {
          for (const json& number : cell) flat.push_back(number);
        }
        tables_[name][{flat.begin(), flat.end() - 1}] = flat.back();
      }
    }
  }

  bool is_monotone() const {
    for (const Values& three : tuples(size_, 3)) {
      if (below(three[0], three[1]) && below(three[1], three[2]) && !below(three[0], three[2])) return false;
    }
    return is_monotone(tables_.at("fork"), 0) && is_monotone(tables_.at("wait"), 1);
  }

  bool holds(const Term& left, const Term& right) {
    for (const Term* side : {&left, &right}) gather(*side, {});
    return holds_from(left, right, {free_.begin(), free_.end()});
  }

 private:
  static constexpr int an_id = -1;

  int sum(int one, int other) const { return ids_ == 3 ? std::max(one, other) : one | other; }
  bool below(int one, int other) const { return one == other || order_.contains({one, other}); }

  // The first `id_count` arguments are ids.
  bool is_monotone(const Map& map, std::size_t id_count) const {
    for (const auto& [one, low] : map) {
      for (const auto& [other, high] : map) {
        bool rises = true;
        for (std::size_t k = 0; k < one.size(); ++k)
          rises = rises && (k < id_count ? sum(one[k], other[k]) == other[k] : below(one[k], other[k]));
        if (rises && !below(low, high)) return false;
      }
    }
    return true;
  }

  void gather(const Term& term, const Ids& bound) {
    if (term.is(Term::Op::variable)) free_[term.name] = static_cast<int>(term.slots.size());
    for (const Ids& slot : term.slots) {
      for (const std::string& id : slot) {
        if (!bound.contains(id)) free_[id] = an_id;
      }
    }
    for (const Term& part : term.parts)
      gather(part, term.is(Term::Op::fork) && &part == term.parts.data() ? bound + Ids{term.name} : bound);
  }

  bool holds_from(const Term& left, const Term& right, std::vector<std::pair<std::string, int>> open) {
    if (open.empty()) return value(left, id_values_) == value(right, id_values_);
    const auto [name, arity] = open.back();
    open.pop_back();
    const std::vector<Values> points = tuples(ids_, static_cast<std::size_t>(std::max(arity, 0)));
    for (const Values& values : tuples(arity == an_id ? ids_ : size_, points.size())) {
      if (arity == an_id) id_values_[name] = values[0];
      for (std::size_t k = 0; k < points.size(); ++k) variables_[name][points[k]] = values[k];
      if (is_monotone(variables_[name], points[0].size()) && !holds_from(left, right, open)) return false;
    }
    return true;
  }

  int value(const Term& term, const std::map<std::string, int>& ids) const {
    Values row;
    for (const Ids& slot : term.slots) {
      row.push_back(0);
      for (const std::string& id : slot) row.back() = sum(row.back(), ids.at(id));
    }
    if (term.is(Term::Op::variable)) return variables_.at(term.name).at(row);
    if (term.parts.empty())
      return tables_.at(term.is(Term::Op::stop) ? "stop" : "act(" + term.name + ")").at({});
    for (int id = 0; term.is(Term::Op::fork) && id < ids_; ++id) {
      std::map<std::string, int> inside = ids;
      inside[term.name] = id;
      row.push_back(value(term.parts[0], inside));
    }
    row.push_back(value(term.parts.back(), ids));
    return tables_.at(term.is(Term::Op::fork) ? "fork" : "wait").at(row);
  }

  int ids_;
  int size_;
  std::set<std::pair<int, int>> order_;
  std::map<std::string, Map> tables_;
  std::map<std::string, int> free_;  // the arity of each
  std::map<std::string, int> id_values_;
  std::map<std::string, Map> variables_;
};

}  // namespace

bool is_monotone(const json& model) { return Finite(model).is_monotone(); }

bool holds_in(const json& model, const Term& left, const Term& right) {
  return Finite(model).holds(left, right);
}

}  // namespace forkwait::model
