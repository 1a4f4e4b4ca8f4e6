#include "tools/server/guard.hpp"

#include <arpa/inet.h>
#include <strings.h>

#include "tools/server/refusal.hpp"

namespace forkwait::server {
namespace {

bool same_but_for_case(std::string_view one, std::string_view other) {
  return one.size() == other.size() && strncasecmp(one.data(), other.data(), one.size()) == 0;
}

// The host of `host`, `host:port` or `[address]:port`.
std::string_view without_port(std::string_view authority) {
  const std::size_t colon = authority.find_last_not_of("0123456789");
  if (colon != std::string_view::npos && authority[colon] == ':') authority = authority.substr(0, colon);
  return authority.starts_with('[') && authority.ends_with(']') ? authority.substr(1, authority.size() - 2)
                                                                : authority;
}

}  // namespace

bool is_loopback(std::string_view host) {
  const std::string text(host);
  in_addr four{};
  in6_addr six{};
  if (inet_pton(AF_INET, text.c_str(), &four) == 1) return ntohl(four.s_addr) >> 24U == 127;
  if (inet_pton(AF_INET6, text.c_str(), &six) == 1) return IN6_IS_ADDR_LOOPBACK(&six);
  return same_but_for_case(host, "localhost");
}

void Guard::check_site(std::string_view host, std::string_view origin) const {
  if (!on_loopback) return;
  if (!host.empty() && !is_loopback(without_port(host)))
    throw Refusal(403, "forbidden", "this service answers only to localhost");
  constexpr std::string_view scheme = "http://";
  if (!origin.empty() &&
      !(origin.starts_with(scheme) && same_but_for_case(origin.substr(scheme.size()), host))) {
    throw Refusal(403, "forbidden", "this service does not answer pages from other sites");
  }
}

void Guard::check_token(std::string_view authorization) const {
  if (token.empty()) return;
  constexpr std::string_view scheme = "Bearer ";
  const std::string_view given = same_but_for_case(authorization.substr(0, scheme.size()), scheme)
                                     ? authorization.substr(scheme.size())
                                     : "";
  // In time that does not tell how much of a guess was right.
  unsigned difference = given.size() == token.size() ? 0 : 1;
  for (std::size_t at = 0; at < given.size(); ++at)
    difference |= static_cast<unsigned char>(given[at] ^ token[at % token.size()]);
  if (difference != 0)
    throw Refusal(401, "unauthorized", "this service needs the header 'Authorization: Bearer TOKEN'");
}

}  // namespace forkwait::server
