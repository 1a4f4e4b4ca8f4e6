#pragma once

#include <span>
#include <string_view>

namespace forkwait::web {

struct Asset {
  std::string_view path;
  const char* media_type;
  std::string_view content;
};

// The playground's files. CMake writes the definition, with them inside it.
std::span<const Asset> assets();

}  // namespace forkwait::web
