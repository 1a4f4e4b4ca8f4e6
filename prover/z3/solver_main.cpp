// forkwait-z3: solves the problems on its standard input with Z3.
//
// A problem is a line "BACKGROUND BYTES" and then that many bytes of SMT-LIB. The assertions after the
// first BACKGROUND are facts. Its answer is a line: "sat", "unsat" with the numbers of a minimal set of
// facts that conflict, "unknown", or "error" with a message. The line "end" follows the last.
//
// With the argument "models", the first number bounds the solver's work, and the script's last line asks for
// values. The answer is "unsat", "unknown", or "sat" with those values, after which no more are solved.
#include <z3++.h>

#include <algorithm>
#include <iostream>
#include <map>

namespace {

class Facts {
 public:
  Facts(z3::context& context, const std::string& script, unsigned background)
      : solver_(context, z3::solver::simple()), switches_(context) {
    const z3::expr_vector assertions = context.parse_string(script.c_str());
    for (unsigned k = 0; k < assertions.size(); ++k) {
      const z3::expr assertion = assertions[static_cast<int>(k)];
      if (k < background) {
        solver_.add(assertion);
        continue;
      }
      switches_.push_back(context.bool_const(("switch" + std::to_string(k)).c_str()));
      numbers_[switches_.back().id()] = k - background;
      solver_.add(z3::implies(switches_.back(), assertion));
    }
  }

  std::string answer() {
    const z3::check_result result = solver_.check(switches_);
    if (result != z3::unsat) return result == z3::sat ? "sat" : "unknown";
    // Z3's own core need not be minimal, so each fact in it is left out in turn.
    std::vector<unsigned> core;
    for (const z3::expr& member : solver_.unsat_core()) core.push_back(numbers_.at(member.id()));
    std::ranges::sort(core);
    for (std::size_t at = core.size(); at-- > 0;) {
      z3::expr_vector others(solver_.ctx());
      for (const unsigned fact : core) {
        if (fact != core[at]) others.push_back(switches_[static_cast<int>(fact)]);
      }
      const z3::check_result without = solver_.check(others);
      if (without == z3::unknown) return "unknown";
      if (without == z3::unsat) core.erase(core.begin() + static_cast<std::ptrdiff_t>(at));
    }
    std::string line = "unsat";
    for (const unsigned fact : core) line += ' ' + std::to_string(fact);
    return line;
  }

 private:
  z3::solver solver_;
  z3::expr_vector switches_;
  std::map<unsigned, unsigned> numbers_;
};

std::string find_model(unsigned steps, const std::string& script) {
  z3::context context;
  const auto run = [&](const std::string& commands) {
    std::string output = Z3_eval_smtlib2_string(context, commands.c_str());
    std::ranges::replace(output, '\n', ' ');
    return output.substr(0, output.find_last_not_of(' ') + 1);
  };
  const std::size_t last_line = script.rfind('\n', script.size() - 2);
  std::string answer =
      run("(set-option :rlimit " + std::to_string(steps) + ")" + script.substr(0, last_line));
  if (answer == "sat") return "sat " + run("(set-option :rlimit 0)" + script.substr(last_line));
  if (answer == "unsat" || answer == "unknown") return answer;
  return answer.find("resource limit") != std::string::npos || answer.find("canceled") != std::string::npos
             ? "unknown"
             : "error " + answer;
}

int out_of_memory() {
  std::cerr << "out of memory\n";
  return 1;
}

}  // namespace

int main(int count, char** arguments) {
  const bool finds_models = count > 1 && std::string_view(arguments[1]) == "models";
  try {
    z3::context context;
    unsigned background = 0;
    for (std::size_t bytes = 0; std::cin >> background >> bytes && std::cin.ignore();) {
      std::string script(bytes, '\0');
      std::cin.read(script.data(), static_cast<std::streamsize>(bytes));
      const std::string answer =
          finds_models ? find_model(background, script) : Facts(context, script, background).answer();
      std::cout << answer << '\n';
      if (finds_models && answer.starts_with("sat")) break;
    }
  } catch (const z3::exception& error) {
    const std::string_view message = error.msg();
    if (message.find("memory") != std::string_view::npos) return out_of_memory();
    std::cout << "error " << message << '\n';
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  std::cout << "end\n";
  return 0;
}
