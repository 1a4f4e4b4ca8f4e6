#include "tools/server/connections.hpp"

#include <poll.h>
#include <sys/eventfd.h>

#include "tools/server/service.hpp"
#include "tools/server/settings.hpp"

namespace forkwait::server {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr std::size_t most_connections = 128;
constexpr int backlog = 1024;
constexpr auto idle_time = 5s;
// For a whole request to arrive, and for a whole answer to leave.
constexpr auto transfer_time = 20s;
constexpr std::size_t largest_head = std::size_t{32} * 1024;
// A body past the limit is still read this far, so that its sender gets to see the refusal.
constexpr std::size_t largest_transfer = 8 * largest_body;

// A socket with deadlines and bounds, buffered so that a small exchange is one read and one write.
class SocketStream : public httplib::Stream {
 public:
  explicit SocketStream(socket_t socket) : socket_(socket) {}

  // Waits for the next request. Gives up if the client is idle or the server is stopping.
  bool await_request(int stopping) {
    std::array<pollfd, 2> events{{{socket_, POLLIN, 0}, {stopping, POLLIN, 0}}};
    poll(events.data(), events.size(), unread_.empty() ? static_cast<int>(idle_time / 1ms) : 0);
    start = Clock::now();
    deadline_ = start + transfer_time;
    allowance_ = largest_head;
    is_last = is_last || events[1].revents != 0;
    return events[0].revents != 0 || !unread_.empty();
  }
  void allow_body() { allowance_ = largest_transfer; }

  bool flush() {
    const Clock::time_point deadline = Clock::now() + transfer_time;
    for (std::string_view rest = unsent_; !rest.empty();) {
      const ssize_t size = send(socket_, rest.data(), rest.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
      if (size < 0 && (errno != EAGAIN || !wait_until(POLLOUT, deadline))) return false;
      if (size > 0) rest.remove_prefix(static_cast<std::size_t>(size));
    }
    unsent_.size() > buffer_.size() ? std::string().swap(unsent_) : unsent_.clear();
    return true;
  }

  ssize_t read(char* target, std::size_t size) override {
    while (unread_.empty() && allowance_ > 0) {
      const ssize_t received = flush() ? recv(socket_, buffer_.data(), buffer_.size(), MSG_DONTWAIT) : 0;
      if (received > 0) unread_ = {buffer_.data(), static_cast<std::size_t>(received)};
      if (received == 0 || (received < 0 && (errno != EAGAIN || !wait_until(POLLIN, deadline_))))
        allowance_ = 0;
    }
    const std::size_t count = unread_.copy(target, std::min(size, allowance_));
    unread_.remove_prefix(count);
    allowance_ -= count;
    is_last = is_last || count == 0;
    return count > 0 ? static_cast<ssize_t>(count) : -1;
  }
  ssize_t write(const char* data, std::size_t size) override {
    unsent_.append(data, size);
    return static_cast<ssize_t>(size);
  }
  bool is_readable() const override { return true; }
  bool is_writable() const override { return true; }
  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  socket_t socket() const override { return socket_; }

  Clock::time_point start;
  bool is_last = false;

 private:
  bool wait_until(short event, Clock::time_point deadline) const {
    pollfd events{socket_, event, 0};
    return Clock::now() < deadline &&
           poll(&events, 1, static_cast<int>((deadline - Clock::now()) / 1ms) + 1) != 0;
  }

  socket_t socket_;
  std::array<char, std::size_t{16} * 1024> buffer_{};
  std::string_view unread_;
  std::string unsent_;
  Clock::time_point deadline_;
  std::size_t allowance_ = 0;
};

// cpp-httplib gives its handlers no way to reach their connection.
thread_local SocketStream* current_stream = nullptr;

// Hands each accepted socket straight to `process_and_close_socket`.
class NoQueue : public httplib::TaskQueue {
 public:
  void enqueue(std::function<void()> task) override { task(); }
  void shutdown() override {}
};

// Closing with unread input would reset the connection, and the client could lose our answer.
void close_gently(socket_t socket, int patience_ms) {
  shutdown(socket, SHUT_WR);
  std::array<char, 4096> ignored{};
  pollfd events{socket, POLLIN, 0};
  for (int reads = 0; reads < 16 && poll(&events, 1, patience_ms) > 0 &&
                      recv(socket, ignored.data(), ignored.size(), 0) > 0;)
    ++reads;
  close(socket);
}

void refuse(socket_t socket) {
  const std::string body =
      Refusal(503, "overloaded", "the service has too many connections; try again later").body();
  const std::string response =
      "HTTP/1.1 503 Service Unavailable\r\nConnection: close\r\nRetry-After: 1\r\nContent-Type: "
      "application/json\r\nContent-Length: " +
      std::to_string(body.size()) + "\r\n\r\n" + body;
  send(socket, response.data(), response.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
  close_gently(socket, 2);
}

}  // namespace

BoundedServer::BoundedServer() : stopping_(eventfd(0, EFD_CLOEXEC)) {
  new_task_queue = [] { return new NoQueue; };
  set_tcp_nodelay(true);
  set_keep_alive_max_count(1'000'000);
  // The default, SO_REUSEPORT, would let a second server take half of this one's connections in silence.
  set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
}

BoundedServer::~BoundedServer() {
  finish();
  close(stopping_);
}

int BoundedServer::open(const std::string& host, int port) {
  if (port == 0) {
    port = bind_to_any_port(host);
  } else if (!bind_to_port(host, port)) {
    port = -1;
  }
  return port >= 0 && ::listen(svr_sock_, backlog) == 0 ? port : -1;
}

void BoundedServer::begin_shutdown() {
  eventfd_write(stopping_, 1);
  // This ends a waiting accept(), and the loop around it.
  shutdown(svr_sock_.exchange(INVALID_SOCKET), SHUT_RDWR);
}

void BoundedServer::finish() { connections_.clear(); }

Clock::time_point BoundedServer::request_start() { return current_stream->start; }
void BoundedServer::close_after_answer() { current_stream->is_last = true; }

bool BoundedServer::process_and_close_socket(socket_t socket) {
  connections_.remove_if([](const Connection& connection) { return connection.done.load(); });
  if (connections_.size() == most_connections) {
    refuse(socket);
    return false;
  }
  Connection& connection = connections_.emplace_back();
  try {
    connection.thread = std::jthread([this, socket, &connection] {
      converse(socket);
      connection.done = true;
    });
  } catch (const std::system_error&) {
    connections_.pop_back();
    refuse(socket);
  }
  return true;
}

void BoundedServer::converse(socket_t socket) {
  SocketStream stream(socket);
  current_stream = &stream;
  try {
    for (bool goes_on = true; goes_on && stream.await_request(stopping_);) {
      bool has_head = false;
      bool client_closes = false;
      const bool answered = process_request(stream, stream.is_last, client_closes, [&](httplib::Request&) {
        has_head = true;
        stream.allow_body();
      });
      goes_on = stream.flush() && answered && has_head && !client_closes && !stream.is_last;
    }
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): without memory, dropping the connection
                                     // is all that is left
  }
  current_stream = nullptr;
  close_gently(socket, 20);
}

}  // namespace forkwait::server
