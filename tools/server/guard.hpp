#pragma once

#include <string>
#include <string_view>

namespace forkwait::server {

// Whether a host name or address, without a port, can only mean this machine.
bool is_loopback(std::string_view host);

// Who may use the service. Each check throws a Refusal.
struct Guard {
  bool on_loopback = true;
  std::string token;  // empty if none is asked for

  // On loopback, any web page that the user visits could otherwise send requests here, or read the
  // answers by pointing a name of its own at 127.0.0.1.
  void check_site(std::string_view host, std::string_view origin) const;
  void check_token(std::string_view authorization) const;
};

}  // namespace forkwait::server
