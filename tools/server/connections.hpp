#pragma once

#include <httplib.h>

#include <list>

namespace forkwait::server {

// cpp-httplib's server, with its connections bounded. Left to itself it queues any number of them, reads
// headers of any length for any time, and lets a few idle ones hold all its threads.
class BoundedServer : public httplib::Server {
 public:
  BoundedServer();
  ~BoundedServer() override;

  // Returns the port, or -1.
  int open(const std::string& host, int port);
  // Accepts no more requests. It may be called from any thread, and before `listen_after_bind`.
  void begin_shutdown();
  // Waits for the requests that are running.
  void finish();

  // When the current thread's request began to arrive.
  static std::chrono::steady_clock::time_point request_start();
  // Closes the current thread's connection after its answer, as one with an unread body must be.
  static void close_after_answer();

 private:
  struct Connection {
    std::atomic<bool> done = false;
    std::jthread thread;
  };

  bool process_and_close_socket(socket_t socket) override;
  void converse(socket_t socket);

  int stopping_;  // an eventfd, readable from the start of the shutdown
  std::list<Connection> connections_;
};

}  // namespace forkwait::server
