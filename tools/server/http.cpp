#include <spdlog/sinks/stdout_sinks.h>

#include <boost/asio/signal_set.hpp>
#include <csignal>
#include <iostream>
#include <list>
#include <thread>

#include "tools/server/conversation.hpp"
#include "tools/server/transports.hpp"

namespace forkwait::server {
namespace {

using boost::asio::ip::tcp;

constexpr std::size_t most_connections = 128;

class Server {
 public:
  Server(const Settings& settings, Guard guard, spdlog::logger& log)
      : routes_(settings, std::move(guard)), log_(log) {}

  // Returns the port, if some address of the host could be had.
  std::optional<int> listen(const std::string& host, int port) {
    boost::system::error_code error;
    for (const auto& entry :
         tcp::resolver(context_).resolve(host, std::to_string(port), tcp::resolver::passive, error)) {
      try {
        acceptor_ = tcp::acceptor(context_, entry.endpoint());
        return acceptor_.local_endpoint().port();
      } catch (const boost::system::system_error&) {  // NOLINT(bugprone-empty-catch): the next may do
      }
    }
    return std::nullopt;
  }

  // Serves until a signal comes, and then until the running requests have finished.
  void run() {
    signals_.async_wait([&](boost::system::error_code, int) { acceptor_.close(); });
    while (acceptor_.is_open()) {
      try {
        accept();
      } catch (const std::exception& error) {
        log_.warn("cannot take a connection: {}", error.what());
        context_.run_for(std::chrono::milliseconds(100));
      }
    }
    log_.info("stopping when the running requests have finished");
    for (Connection& connection : connections_) connection.conversation->stop();
    connections_.clear();
  }

 private:
  struct Connection {
    std::unique_ptr<Conversation> conversation;
    std::atomic<bool> done = false;
    std::jthread thread;
  };

  void accept() {
    const auto forget_ended = [&] {
      connections_.remove_if([](const Connection& each) { return !each.thread.joinable() || each.done; });
    };
    forget_ended();
    auto conversation = std::make_unique<Conversation>(routes_, log_);
    std::optional<boost::system::error_code> result;
    acceptor_.async_accept(conversation->socket(), [&](boost::system::error_code error) { result = error; });
    while (!result) context_.run_one();
    if (*result && acceptor_.is_open()) throw boost::system::system_error(*result);
    if (*result) return;
    forget_ended();
    if (connections_.size() == most_connections)
      return conversation->refuse(
          {503, "overloaded", "the service has too many connections; try again later"});
    Connection& connection = connections_.emplace_back();
    connection.conversation = std::move(conversation);
    connection.thread = std::jthread([&connection] {
      connection.conversation->run();
      connection.done = true;
    });
  }

  Routes routes_;
  spdlog::logger& log_;
  boost::asio::io_context context_{1};
  boost::asio::signal_set signals_{context_, SIGTERM, SIGINT};
  tcp::acceptor acceptor_{context_};
  std::list<Connection> connections_;
};

}  // namespace

int serve_http(const Settings& settings) {
  spdlog::logger log("forkwait", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  log.set_pattern("%Y-%m-%dT%H:%M:%S.%eZ %l %v", spdlog::pattern_time_type::utc);
  const char* token = std::getenv("FORKWAIT_TOKEN");
  const Guard guard{is_loopback(settings.host), token != nullptr ? token : ""};
  if (!guard.on_loopback) {
    log.warn("{} is not a loopback address, so other machines may reach this service; {}", settings.host,
             guard.token.empty() ? "set FORKWAIT_TOKEN to require a token"
                                 : "its token travels in the clear unless a proxy adds TLS");
  }
  // The service outlives a reader of its log.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));

  Server server(settings, guard, log);
  const std::optional<int> port = server.listen(settings.host, settings.port);
  if (!port) {
    log.error("cannot listen on {} port {}; the port may be in use, and --port 0 picks a free one",
              settings.host, settings.port);
    return 2;
  }
  const bool is_ipv6 = settings.host.find(':') != std::string::npos;
  std::cout << "listening on http://" << (is_ipv6 ? '[' + settings.host + ']' : settings.host) << ':' << *port
            << '\n'
            << std::flush;
  server.run();
  return 0;
}

}  // namespace forkwait::server
