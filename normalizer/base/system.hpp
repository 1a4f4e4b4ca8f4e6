#pragma once

#include <cstdio>
#include <memory>
#include <string>

namespace forkwait::core {

// The cores that this process may run on.
std::size_t usable_cores();

// Where the running program lies, or nothing if that cannot be told.
std::string program_folder();

// A file with no name, in TMPDIR or else /tmp. It is null if none can be made there.
using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
File temporary_file();

}  // namespace forkwait::core
