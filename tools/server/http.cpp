#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <csignal>

#include "tools/server/connections.hpp"
#include "tools/server/guard.hpp"
#include "tools/server/openapi.hpp"
#include "tools/server/service.hpp"
#include "tools/server/transports.hpp"
#include "tools/web/assets.hpp"

namespace forkwait::server {
namespace {

using httplib::Response;
using HttpRequest = httplib::Request;
using Handled = httplib::Server::HandlerResponse;

constexpr std::string_view operation_prefix = "/v1/";
constexpr const char* content_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri "
    "'none'; "
    "form-action 'none'; frame-ancestors 'none'";

void reply_with(const Refusal& refusal, Response& response) {
  response.status = refusal.status;
  if (refusal.status == 401) response.set_header("WWW-Authenticate", "Bearer");
  if (refusal.status == 503) response.set_header("Retry-After", "1");
  response.set_content(refusal.body(), "application/json");
}

bool has_body(const HttpRequest& request) {
  return request.has_header("Content-Length") || request.has_header("Transfer-Encoding");
}

// Reading the body ourselves also lifts the library's limit of 8 KiB on what plain `curl -d` sends.
std::string read_body(const HttpRequest& request, const httplib::ContentReader& reader) {
  std::string body;
  std::size_t size = 0;
  const auto receive = [&](const char* data, std::size_t count) {
    size += count;
    if (size <= largest_body) body.append(data, count);
    return size <= 8 * largest_body;
  };
  const bool whole = !has_body(request) || (!request.is_multipart_form_data() && reader(receive));
  if (!whole) BoundedServer::close_after_answer();
  if (size > largest_body) throw Refusal(413, "size-limit", "the request is larger than 16 MiB");
  if (!whole)
    throw Refusal(400, "usage", "the body could not be read; send it whole, as JSON and not as a form");
  return body;
}

class Routes {
 public:
  Routes(const Settings& settings, Guard guard)
      : settings_(settings), guard_(std::move(guard)), admission_(settings.workers) {
    for (const web::Asset& asset : web::assets())
      pages_[std::string(asset.path)] = {std::string(asset.content), asset.media_type};
    pages_["/healthz"] = {R"({"status":"ok"})"
                          "\n",
                          "application/json"};
    pages_["/openapi.json"] = {openapi_description(), "application/json"};
  }

  // Answers everything but a POST that is worth reading.
  Handled before_body(const HttpRequest& request, Response& response) const {
    try {
      guard_.check_site(request.get_header_value("Host"), request.get_header_value("Origin"));
      const bool is_operation = request.path.starts_with(operation_prefix);
      if (is_operation && request.method == "POST") {
        guard_.check_token(request.get_header_value("Authorization"));
        if (request.get_header_value<std::uint64_t>("Content-Length") <= 4 * largest_body)
          return Handled::Unhandled;
        throw Refusal(413, "size-limit", "the request is larger than 16 MiB");
      }
      const auto page = pages_.find(request.path);
      if (page == pages_.end() && !is_operation)
        throw Refusal(404, "usage", "there is no such route; see /openapi.json");
      if (is_operation || (request.method != "GET" && request.method != "HEAD")) {
        response.set_header("Allow", is_operation ? "POST" : "GET, HEAD");
        throw Refusal(405, "usage", is_operation ? "this route takes POST" : "this route takes GET");
      }
      response.set_header("Content-Security-Policy", content_policy);
      response.set_content(page->second.first, page->second.second);
      response.status = 200;
    } catch (const Refusal& refusal) {
      reply_with(refusal, response);
    }
    // An unread body would be taken for the next request.
    if (has_body(request)) BoundedServer::close_after_answer();
    return Handled::Handled;
  }

  void post(const HttpRequest& request, Response& response, const httplib::ContentReader& reader) {
    try {
      const Json fields = parse_request(read_body(request, reader));
      const Answer result =
          answer(request.path.substr(operation_prefix.size()), fields, settings_.limits, admission_);
      response.status = result.status;
      response.set_content(result.body, result.is_lines ? "application/x-ndjson" : "application/json");
    } catch (const Refusal& refusal) {
      reply_with(refusal, response);
    } catch (const std::bad_alloc&) {
      BoundedServer::close_after_answer();
      reply_with({503, "overloaded", "the service has run out of memory"}, response);
    }
  }

 private:
  const Settings& settings_;
  Guard guard_;
  Admission admission_;
  std::map<std::string, std::pair<std::string, const char*>> pages_;
};

// The library would compress with Brotli at its slowest setting, and serve ranges of an answer.
void drop_unwanted_headers(const HttpRequest& request) {
  auto& changed = const_cast<HttpRequest&>(request);
  changed.headers.erase("Accept-Encoding");
  changed.ranges.clear();
}

std::string printable(std::string text) {
  text.resize(std::min<std::size_t>(text.size(), 80));
  std::ranges::replace_if(text, [](char byte) { return byte <= ' ' || byte > '~'; }, '?');
  return text;
}

}  // namespace

int serve_http(const Settings& settings) {
  // Blocked before any thread starts, so that only the one that waits for them gets them.
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGTERM, SIGINT}) sigaddset(&signals, signal);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  spdlog::logger log("forkwait", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  log.set_pattern("%Y-%m-%dT%H:%M:%S.%eZ %l %v", spdlog::pattern_time_type::utc);
  const char* token = std::getenv("FORKWAIT_TOKEN");
  const Guard guard{is_loopback(settings.host), token != nullptr ? token : ""};
  if (!guard.on_loopback) {
    log.warn("{} is not a loopback address, so other machines may reach this service; {}", settings.host,
             guard.token.empty() ? "set FORKWAIT_TOKEN to require a token"
                                 : "its token travels in the clear unless a proxy adds TLS");
  }

  Routes routes(settings, guard);
  BoundedServer server;
  server.set_default_headers({{"X-Content-Type-Options", "nosniff"}});
  server.set_pre_routing_handler([&](const HttpRequest& request, Response& response) {
    drop_unwanted_headers(request);
    return routes.before_body(request, response);
  });
  // The library's regular expressions recurse over the path, so this one is kept short.
  server.Post("/v1/.{0,60}",
              [&](const HttpRequest& request, Response& response, const httplib::ContentReader& reader) {
                routes.post(request, response, reader);
              });
  server.set_logger([&](const HttpRequest& request, const Response& response) {
    const std::chrono::duration<double, std::milli> time =
        std::chrono::steady_clock::now() - BoundedServer::request_start();
    log.info("{} {} {} {:.1f} ms", printable(request.method), printable(request.path), response.status,
             time.count());
  });

  const int port = server.open(settings.host, settings.port);
  if (port < 0) {
    log.error("cannot listen on {} port {}; the port may be in use, and --port 0 picks a free one",
              settings.host, settings.port);
    return 2;
  }
  const bool is_ipv6 = settings.host.find(':') != std::string::npos;
  std::cout << "listening on http://" << (is_ipv6 ? '[' + settings.host + ']' : settings.host) << ':' << port
            << '\n'
            << std::flush;

  std::atomic<bool> signalled = false;
  const std::jthread watcher([&] {
    int signal = 0;
    sigwait(&signals, &signal);
    signalled = true;
    server.begin_shutdown();
  });
  server.listen_after_bind();
  const bool failed = !signalled;
  if (failed) kill(getpid(), SIGTERM);
  log.info(failed ? "cannot accept connections any more"
                  : "stopping when the running requests have finished");
  server.finish();
  return failed ? 2 : 0;
}

}  // namespace forkwait::server
