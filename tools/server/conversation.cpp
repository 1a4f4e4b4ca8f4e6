#include "tools/server/conversation.hpp"

#include <boost/asio/post.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>

namespace forkwait::server {
namespace {

namespace http = boost::beast::http;
using boost::beast::error_code;
using namespace std::chrono_literals;

constexpr auto idle_time = 5s;
// For a whole request to arrive, and for a whole answer to leave.
constexpr auto transfer_time = 20s;
constexpr std::uint32_t largest_head = 32 * 1024;
constexpr std::size_t read_size = std::size_t{16} * 1024;

Head head_of(const http::request_header<>& request) {
  const auto field = [&](http::field name) { return std::string(request[name]); };
  return {std::string(request.method_string()),
          std::string(request.target().substr(0, request.target().find('?'))), field(http::field::host),
          field(http::field::origin), field(http::field::authorization)};
}

Refusal refusal_for(error_code error) {
  if (error == http::error::body_limit) return Refusal::too_large();
  if (error == http::error::header_limit)
    return {400, "usage", "the head of the request is larger than 32 KiB"};
  return {400, "usage", "the request is not whole, or is not HTTP/1.1"};
}

std::string printable(std::string text) {
  text.resize(std::min<std::size_t>(text.size(), 80));
  std::ranges::replace_if(text, [](char byte) { return byte <= ' ' || byte > '~'; }, '?');
  return text;
}

}  // namespace

template <class Start>
error_code Conversation::await(Start start) {
  error_code result;
  start([&](error_code error, std::size_t size) {
    result = error;
    transferred_ = size;
  });
  context_.restart();
  context_.run();
  return result;
}

void Conversation::run() {
  try {
    socket().set_option(boost::asio::ip::tcp::no_delay(true));
    while (await_request() && exchange()) {
    }
  } catch (const std::exception& error) {
    log_.warn("a connection was dropped: {}", error.what());
  }
  stream_.close();
}

void Conversation::refuse(const Refusal& refusal) {
  if (send(response_to(refusal), true, false)) drain(2ms, read_size);
}

void Conversation::stop() {
  boost::asio::post(context_, [this] {
    stopping_ = true;
    if (idle_) stream_.cancel();
  });
}

bool Conversation::await_request() {
  if (buffer_.size() > 0) return true;
  stream_.expires_after(idle_time);
  idle_ = true;
  if (stopping_ || await([&](auto done) { stream_.async_read_some(buffer_.prepare(read_size), done); }))
    return false;
  idle_ = false;
  buffer_.commit(transferred_);
  return true;
}

// Returns whether the connection goes on.
bool Conversation::exchange() {
  const auto start = std::chrono::steady_clock::now();
  stream_.expires_after(transfer_time);
  http::request_parser<http::string_body> parser;
  parser.header_limit(largest_head);
  // A request that may not be made at all is told so, and not that it is too large.
  parser.body_limit(std::numeric_limits<std::uint64_t>::max());
  error_code error = await([&](auto done) { http::async_read_header(stream_, buffer_, parser, done); });
  if (!error && transferred_ > largest_head) error = http::error::header_limit;

  const Head head = head_of(parser.get());
  std::optional<Response> response = error ? std::nullopt : routes_.before_body(head);
  if (!error && !response && parser.content_length().value_or(0) > largest_body)
    error = http::error::body_limit;
  if (!error && !response && !parser.is_done()) {
    if (boost::beast::iequals(parser.get()[http::field::expect], "100-continue"))
      send({100, "", {}}, false, true);
    parser.body_limit(largest_body);
    error = await([&](auto done) { http::async_read(stream_, buffer_, parser, done); });
  }
  if (!response) response = error ? response_to(refusal_for(error)) : routes_.post(head, parser.get().body());
  log_.info("{} {} {} {:.1f} ms", printable(head.method), printable(head.path), response->status,
            std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());

  // An unread body would be taken for the next request.
  const bool is_read = !error && parser.is_done();
  context_.restart();
  context_.poll();
  const bool goes_on = is_read && parser.keep_alive() && !stopping_;
  if (parser.get().version() == 10 && goes_on) response->headers.emplace_back("Connection", "keep-alive");
  if (!send(std::move(*response), head.method != "HEAD", goes_on)) return false;
  if (!goes_on) drain(is_read ? 20ms : 1s, 8 * largest_body);
  return goes_on;
}

bool Conversation::send(Response response, bool with_body, bool keep_alive) {
  http::response<http::string_body> message;
  message.result(static_cast<unsigned>(response.status));
  for (const auto& [name, value] : response.headers) message.set(name, value);
  if (!keep_alive) message.keep_alive(false);
  if (response.status >= 200) {
    message.set("X-Content-Type-Options", "nosniff");
    message.content_length(response.body.size());
    stream_.expires_after(transfer_time);
  }
  if (with_body) message.body() = std::move(response.body);
  return !await([&](auto done) { http::async_write(stream_, message, done); });
}

// Closing with unread input would reset the connection, and the client could lose our answer.
void Conversation::drain(std::chrono::milliseconds patience, std::size_t most_bytes) {
  error_code error;
  socket().shutdown(boost::asio::ip::tcp::socket::shutdown_send, error);  // NOLINT(*-unused-return-value)
  const auto deadline = std::chrono::steady_clock::now() + 20 * patience;
  for (std::size_t total = 0; !error && total < most_bytes; total += transferred_) {
    stream_.expires_at(std::min(std::chrono::steady_clock::now() + patience, deadline));
    error = await([&](auto done) { stream_.async_read_some(buffer_.prepare(read_size), done); });
  }
}

}  // namespace forkwait::server
