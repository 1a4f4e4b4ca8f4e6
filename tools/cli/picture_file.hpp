#pragma once

#include <optional>

#include "forkwait/operations.hpp"

namespace forkwait::cli {

// The value that asks an attachment option for the kind of picture that this name promises.
std::string picture_format_of(const std::string& path);

// Why a picture may not be written there, if it would destroy something.
std::optional<std::string> objection_to_picture(const std::string& path, std::span<const Input> inputs);

}  // namespace forkwait::cli
