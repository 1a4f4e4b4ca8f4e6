#include <httplib.h>

#include <csignal>

#include "tools/bench/bench.hpp"

// All load goes to a server that the benchmark starts on loopback, and is bounded in time or in count.
namespace forkwait::bench {
namespace {

using namespace std::chrono_literals;

constexpr int connections = 8;
constexpr int mixed_requests = 200'000;
constexpr int rounds = 10;

class Server {
 public:
  explicit Server(const Bench& bench)
      : process_(start({bench.program, "serve", "--port", "0"}, bench.scratch / "server")) {
    for (int tries = 0; tries < 500 && port == 0; ++tries) {
      std::this_thread::sleep_for(10ms);
      if (const std::string line = read_file(bench.scratch / "server"); line.ends_with('\n'))
        port = std::stoi(line.substr(line.rfind(':') + 1));
    }
  }
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server() {
    kill(process_, SIGTERM);
    wait_for(process_);
  }

  double resident_mib() const {
    const std::string status = read_file("/proc/" + std::to_string(process_) + "/status");
    return std::stod(status.substr(status.find("VmRSS:") + 6)) / 1024;
  }

  int port = 0;

 private:
  pid_t process_;
};

double wrk_rate(const Bench& bench, const Server& server, const std::string& path,
                const std::string& script) {
  const std::string url = "http://127.0.0.1:" + std::to_string(server.port) + path;
  measure({"wrk", "-t1", "-c" + std::to_string(connections), "-d5s", "-s",
           bench.write("request.lua", [&] { return script; }), url},
          bench.output());
  const std::string report = read_file(bench.output());
  if (report.find("Non-2xx") != std::string::npos || report.find("Socket errors") != std::string::npos)
    throw std::runtime_error(report);
  return std::stod(report.substr(report.find("Requests/sec:") + 13));
}

std::string body_for(const std::string& equation, const std::string& options = "") {
  return R"({"input":")" + equation + '"' + options + '}';
}

// Sends the requests of one connection, and counts the answers that are not the expected ones.
class MixedClient {
 public:
  MixedClient(int port, unsigned seed) : port_(port), client_("127.0.0.1", port), random_(seed) {
    client_.set_keep_alive(true);
    client_.set_tcp_nodelay(true);
  }

  int wrong_among(int count) {
    int wrong = 0;
    while (count-- > 0) wrong += one_is_right() ? 0 : 1;
    return wrong;
  }

 private:
  bool answers(const char* command, const std::string& body, int status, std::string_view part) {
    const httplib::Result result = client_.Post(std::string("/v1/") + command, body, "application/json");
    return result && result->status == status && result->body.find(part) != std::string::npos;
  }

  // Hangs up in the middle of the body, or before the answer.
  bool abandon(const std::string& body) {
    httplib::Client leaver("127.0.0.1", port_);
    leaver.set_read_timeout(0, 100);
    const std::size_t sent = random_() % 2 == 0 ? body.size() : body.size() / 2;
    const httplib::Result result = leaver.Post(
        "/v1/decide", body.size(),
        [&](std::size_t, std::size_t, httplib::DataSink& sink) {
          return sink.write(body.data(), sent) && sent == body.size();
        },
        "application/json");
    return !result || result->body.find("equal") != std::string::npos;
  }

  bool one_is_right() {
    const auto kind = random_() % 10'000;
    if (kind < 2) return answers("decide", std::string(std::size_t{17} << 20U, ' '), 413, "size-limit");
    const bool is_large = kind < 200;
    const TaskGraph graph = make_family(families.at(random_() % families.size()), is_large ? 2000 : 12);
    const std::string left = to_term(graph);
    const std::string right = to_term(reordered(graph, random_));
    if (kind < 100)
      return answers("decide", body_for(left + '=' + right, R"(,"timeout":1e-6)"), 200,
                     R"("verdict":"unknown")");
    if (kind < 200) return abandon(body_for(left + '=' + right));
    if (kind < 700) return answers("decide", body_for(left).substr(0, left.size() / 2), 400, "JSON object");
    if (kind < 1200) return answers("decide", body_for(left + "=(" + right), 400, R"("code":"syntax")");
    if (kind < 1300) return answers("prove", body_for(left + '=' + right), 200, "forkwait-proof");
    if (kind < 5000)
      return answers("decide", body_for(left + "=perform(p," + right + ')'), 200, R"("verdict":"different")");
    return answers("decide", body_for(left + '=' + right), 200, R"("verdict":"equal")");
  }

  int port_;
  httplib::Client client_;
  std::mt19937 random_;
};

}  // namespace

void bench_service(const Bench& bench) {
  const Server server(bench);
  const double ceiling = wrk_rate(bench, server, "/healthz", "");
  const double rate =
      wrk_rate(bench, server, "/v1/decide",
               "wrk.method = 'POST'\nwrk.body = '" +
                   body_for("parallel(parallel(x, y), z) = parallel(x, parallel(y, z))") + "'\n");
  print_heading("the service, 8 keep-alive connections", {"route", "requests a second", "target"});
  print_row({"`/healthz`", fixed(ceiling, 0), ""});
  print_row({"`/v1/decide`", fixed(rate, 0), target("at least 10,000", rate >= 10'000)});

  std::atomic<int> wrong = 0;
  std::string memory;
  for (int round = 0; round < rounds; ++round) {
    {
      std::vector<std::jthread> clients;
      for (int k = 0; k < connections; ++k) {
        clients.emplace_back([&, k] {
          wrong += MixedClient(server.port, static_cast<unsigned>(round * connections + k))
                       .wrong_among(mixed_requests / rounds / connections);
        });
      }
    }
    std::this_thread::sleep_for(100ms);
    memory += (round > 0 ? ", " : "") + fixed(server.resident_mib(), 0);
  }
  print_heading("the service, 200,000 mixed requests",
                {"wrong answers", "resident MiB after each 20,000", "target"});
  print_row({std::to_string(wrong), memory, target("none wrong", wrong == 0)});
}

}  // namespace forkwait::bench
