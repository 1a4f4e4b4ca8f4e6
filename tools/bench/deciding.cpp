#include <unistd.h>

#include <algorithm>
#include <map>

#include "tools/bench/bench.hpp"
#include "tools/bench/peers.hpp"

namespace forkwait::bench {
namespace {

constexpr std::uint32_t usual_size = 100'000;
constexpr unsigned peer_patience = 15;

// The median of three runs, each in a fresh process, on the family and its reordered copy.
std::optional<double> time_peer(double (*peer)(const TaskGraph&), std::string_view family) {
  std::vector<double> times;
  while (times.size() < 3) {
    const std::optional<double> seconds = in_child(
        [&] {
          std::mt19937 random(2);
          const TaskGraph graph = covers_of(make_family(family, usual_size));
          const TaskGraph copy = reordered(graph, random);
          alarm(peer_patience);
          return peer(graph) + peer(copy);
        },
        600);
    if (!seconds) return std::nullopt;
    times.push_back(*seconds);
  }
  std::ranges::sort(times);
  return times[1];
}

std::string milliseconds(std::optional<double> seconds) {
  return seconds ? fixed(*seconds * 1000, 1) : "over 15,000";
}

}  // namespace

void bench_start(const Bench& bench) {
  const double seconds = bench.run({"decide", "x = wait(0, x)"}, 301).seconds;
  print_heading("start-up", {"a small decide, ms", "target"});
  print_row({milliseconds(seconds), target("under 10", seconds < 0.01)});
}

void bench_decide(const Bench& bench) {
  std::map<std::string_view, double> ours;
  for (const std::string_view family : families) {
    ours[family] = bench.run({"decide", "-f", bench.write_equation(family, usual_size)}, 15).seconds;
  }
  print_heading("decide, 100,000 tasks",
                {"family", "forkwait, ms", "Traces, ms", "bliss, ms", "ratio", "target"});
  for (const std::string_view family : families) {
    if (!bench.with_peers) {
      print_row({std::string(family), milliseconds(ours[family]), "", "", "", ""});
      continue;
    }
    const std::optional<double> traces = time_peer(time_traces, family);
    const bool against_grid = family == "tree" || family == "butterfly";
    const double ratio = ours[family] / (against_grid ? ours["grid"] : traces.value_or(peer_patience));
    const int bound = against_grid || family == "scattered" ? 3 : 1;
    print_row({std::string(family), milliseconds(ours[family]), milliseconds(traces),
               milliseconds(time_peer(time_bliss, family)),
               fixed(ratio, 2) + (against_grid ? " × grid" : " × Traces"),
               target("at most " + std::to_string(bound), ratio <= bound)});
  }
}

void bench_million(const Bench& bench) {
  print_heading("decide, 1,000,000 tasks",
                {"family", "s", "× the time of 100,000", "MiB", "memory target", "time target"});
  for (const std::string_view family : families) {
    const Usage small = bench.run({"decide", "-f", bench.write_equation(family, usual_size)}, 15);
    const Usage large = bench.run({"decide", "-f", bench.write_equation(family, 10 * usual_size)}, 5);
    const double growth = large.seconds / small.seconds;
    print_row({std::string(family), fixed(large.seconds, 2), fixed(growth, 1), fixed(large.peak_mib, 0),
               target("at most 1024", large.peak_mib <= 1024),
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
