#pragma once

#include <spdlog/logger.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>

#include "tools/server/routes.hpp"

namespace forkwait::server {

// The requests of one connection, in turn. A question may take seconds, so each has a thread of its own.
class Conversation {
 public:
  Conversation(Routes& routes, spdlog::logger& log) : routes_(routes), log_(log) {}

  // For the acceptor to fill in.
  boost::asio::ip::tcp::socket& socket() { return stream_.socket(); }

  void run();
  // In place of `run`. It takes no time to speak of.
  void refuse(const Refusal& refusal);
  // Has `run` end after the present request. It may be called from any thread.
  void stop();

 private:
  // Beast has time-outs only for its asynchronous operations, so this starts one and waits for it.
  template <class Start>
  boost::beast::error_code await(Start start);
  bool await_request();
  bool exchange();
  bool send(Response response, bool with_body, bool keep_alive);
  void drain(std::chrono::milliseconds patience, std::size_t most_bytes);

  Routes& routes_;
  spdlog::logger& log_;
  boost::asio::io_context context_{1};
  boost::beast::tcp_stream stream_{context_};
  boost::beast::flat_buffer buffer_;
  std::size_t transferred_ = 0;  // by the latest operation
  bool idle_ = false;
  bool stopping_ = false;
};

}  // namespace forkwait::server
