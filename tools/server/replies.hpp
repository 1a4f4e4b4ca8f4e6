#pragma once

#include <string_view>

namespace forkwait::server {

// The text of replies.json: the schemas of OpenAPI's components, with "#Name" short for a reference to one.
// The reply of the operation `prove` is ProveReply, and so on.
extern const std::string_view reply_schemas;

}  // namespace forkwait::server
