#include "tests/support/service.hpp"

#include <gmock/gmock.h>
#include <httplib.h>

#include <csignal>

#include "tests/support/property.hpp"

namespace forkwait::test {

bool eventually(const std::function<bool()>& holds) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  while (!holds()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return true;
}

Listener::Listener(std::vector<std::string> command, std::string_view announcement)
    : process_(start_program(std::move(command), folder_)) {
  // A server that hangs up early must not end the test.
  require(std::signal(SIGPIPE, SIG_IGN) != SIG_ERR, "cannot ignore SIGPIPE");
  const bool started = eventually([&] {
    const std::string output = read_file(folder_.path() / "output");
    const std::size_t end = output.find('\n', std::min(output.find(announcement), output.size()));
    if (end != std::string::npos) port_ = std::stoi(output.substr(output.find_last_of(": ", end) + 1));
    return port_ > 0;
  });
  if (!started) throw std::runtime_error("it did not start: " + stop().errors);
}

Listener::~Listener() {
  if (process_ != 0) stop();
}

Finished Listener::stop() {
  kill(process_, SIGTERM);
  Finished finished = finish_program(std::exchange(process_, 0), folder_);
  EXPECT_THAT(finished.errors, testing::Not(testing::ContainsRegex("Sanitizer|runtime error")));
  return finished;
}

HttpAnswer Listener::send(const std::string& method, const std::string& path, const std::string& body,
                          const Headers& headers) const {
  httplib::Client client("127.0.0.1", port_);
  client.set_read_timeout(120);
  httplib::Request request;
  request.method = method;
  request.path = path;
  request.body = body;
  request.headers.insert(headers.begin(), headers.end());
  const httplib::Result result = client.send(request);
  return result ? HttpAnswer{result->status, result->body, result->get_header_value("Content-Type")}
                : HttpAnswer{};
}

Listener start_service(std::vector<std::string> arguments, const std::string& token) {
  arguments.insert(arguments.begin(),
                   {"env", "FORKWAIT_TOKEN=" + token, FORKWAIT_PROGRAM, "serve", "--port", "0"});
  return {std::move(arguments), "listening on http://"};
}

}  // namespace forkwait::test
