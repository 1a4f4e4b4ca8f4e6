#include <unistd.h>

#include <algorithm>
#include <limits>

#include "tools/bench/bench.hpp"
#include "tools/bench/peers.hpp"

namespace forkwait::bench {
namespace {

constexpr std::uint32_t usual_size = 100'000;
constexpr unsigned peer_patience = 15;
constexpr double never = std::numeric_limits<double>::infinity();

// One run, in a fresh process, on the family and its reordered copy.
Usage time_peer(double (*peer)(const TaskGraph&), std::string_view family) {
  const auto run = [&] {
    std::mt19937 random(2);
    const TaskGraph graph = covers_of(make_family(family, usual_size));
    const TaskGraph copy = reordered(graph, random);
    alarm(peer_patience);
    return peer(graph) + peer(copy);
  };
  return {in_child(run, 600).value_or(never)};
}

std::string milliseconds(double seconds) {
  return seconds < never ? fixed(seconds * 1000, 1) : "over 15,000";
}

}  // namespace

void bench_start(const Bench& bench) {
  const double seconds = bench.run({"decide", "x = wait(0, x)"}, 301).seconds;
  print_heading("start-up", {"a small decide, ms", "target"});
  print_row({milliseconds(seconds), target("under 10", seconds < 0.01)});
}

void bench_decide(const Bench& bench) {
  const auto time_ours = [&](const std::string& file) { return bench.run({"decide", "-f", file}, 1); };
  const std::string grid = bench.with_peers ? bench.write_equation("grid", usual_size) : "";
  print_heading("decide, 100,000 tasks",
                {"family", "forkwait, ms", "Traces, ms", "bliss, ms", "ratio", "target"});
  for (const std::string_view family : families) {
    const std::string file = bench.write_equation(family, usual_size);
    if (!bench.with_peers) {
      print_row(
          {std::string(family), milliseconds(bench.run({"decide", "-f", file}, 15).seconds), "", "", "", ""});
      continue;
    }
    const std::vector<Usage> runs =
        race({[&] { return time_ours(file); }, [&] { return time_peer(time_traces, family); },
              [&] { return time_peer(time_bliss, family); }, [&] { return time_ours(grid); }},
             11);
    const bool against_grid = family == "tree" || family == "butterfly";
    const double ratio =
        runs[0].seconds / (against_grid ? runs[3].seconds : std::min<double>(runs[1].seconds, peer_patience));
    const int bound = against_grid || family == "scattered" ? 3 : 1;
    print_row({std::string(family), milliseconds(runs[0].seconds), milliseconds(runs[1].seconds),
               milliseconds(runs[2].seconds), fixed(ratio, 2) + (against_grid ? " × grid" : " × Traces"),
               target("at most " + std::to_string(bound), ratio <= bound)});
  }
}

void bench_million(const Bench& bench) {
  print_heading("decide, 1,000,000 tasks",
                {"family", "s", "× the time of 100,000", "MiB", "memory target", "time target"});
  for (const std::string_view family : families) {
    const std::string small = bench.write_equation(family, usual_size);
    const std::string large = bench.write_equation(family, 10 * usual_size);
    const std::vector<Usage> runs = race({[&] { return bench.run({"decide", "-f", small}, 5); },
                                          [&] { return bench.run({"decide", "-f", large}, 1); }},
                                         family == "scattered" ? 3 : 5);
    const double growth = runs[1].seconds / runs[0].seconds;
    const double peak_mib = runs[1].peak_mib;
    print_row({std::string(family), fixed(runs[1].seconds, 2), fixed(growth, 1), fixed(peak_mib, 0),
               target("at most 1024", peak_mib <= 1024),
               family == "scattered" ? "none" : target("at most 20 ×", growth <= 20)});
  }
}

void bench_normalize(const Bench& bench) {
  print_heading("normalize --reduced", {"input", "ms", "target"});
  const auto row = [&](const std::string& name, const std::function<std::string()>& term) {
    const double seconds =
        bench.run({"normalize", "--reduced", "-f", bench.write("term.fw", term)}, 3).seconds;
    print_row({name, milliseconds(seconds), target("at most 2 s", seconds <= 2)});
  };
  for (const std::string_view family : families) {
    row(std::string(family) + ", 10,000 tasks", [&] {
      std::mt19937 random(2);
      return to_term(
          with_redundant_edges(reordered(make_family(family, usual_size / 10), random), bench.reach, random));
    });
  }
  for (const Bench::Workflow& workflow : bench.read_workflows()) {
    row(workflow.name, [&] { return workflow.equation.substr(workflow.equation.find('=') + 1); });
  }
}

}  // namespace forkwait::bench
