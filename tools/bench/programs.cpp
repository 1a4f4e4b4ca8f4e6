#include "tools/bench/bench.hpp"

namespace forkwait::bench {
namespace {

// The same actions in a row, written with perform or with nodes that each wait for the last.
std::string straight_line(int actions, bool with_nodes) {
  std::string text = with_nodes ? "let a = return 0 in\n" : "";
  for (int action = 0; action < actions; ++action)
    text += with_nodes ? "let a = node_p(a) in\n" : "perform_p();\n";
  return text + (with_nodes ? "wait(a); stop()" : "stop()");
}

}  // namespace

void bench_programs(const Bench& bench) {
  print_heading("a straight-line program",
                {"command", "100,000 actions, s", "1,000,000 actions, s", "growth", "target"});
  for (const std::string command : {"equiv", "run"}) {
    const auto seconds = [&](int actions) {
      const std::string file = bench.write("program.fwp", [&] {
        return straight_line(actions, false) + (command == "run" ? "" : " = " + straight_line(actions, true));
      });
      return bench.run({command, "--json", "-f", file}, 5).seconds;
    };
    const double small = seconds(100'000);
    const double large = seconds(1'000'000);
    print_row({'`' + command + '`', fixed(small, 2), fixed(large, 2), fixed(large / small, 1) + " ×",
               target("at most 2 s for 100,000", small <= 2)});
  }
}

}  // namespace forkwait::bench
