#pragma once

#include <string>
#include <vector>

namespace forkwait::cli {

// "; did you mean 'decide'?", or nothing if no word is near.
std::string did_you_mean(const std::string& typed, const std::vector<std::string>& words);

}  // namespace forkwait::cli
