#include "tools/cli/terminal.hpp"

#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace forkwait::cli {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_capable_terminal(int descriptor) { return isatty(descriptor) != 0 && environment("TERM") != "dumb"; }

}  // namespace

Terminal::Terminal()
    : log_(std::make_unique<spdlog::logger>("forkwait", std::make_shared<spdlog::sinks::stderr_sink_st>())),
      colour_(is_capable_terminal(STDOUT_FILENO) && environment("NO_COLOR").empty()),
      output_is_terminal_(isatty(STDOUT_FILENO) != 0),
      errors_are_terminal_(is_capable_terminal(STDERR_FILENO)) {
  log_->set_formatter(std::make_unique<spdlog::pattern_formatter>("%v", spdlog::pattern_time_type::utc, ""));
}

Terminal::~Terminal() = default;

void Terminal::write(std::string_view output) {
  if (output.empty()) return;
  if (output_is_terminal_) erase_bar();
  // A failure sets the stream's error flag, which `finish` reads.
  static_cast<void>(std::fwrite(output.data(), 1, output.size(), stdout));
  static_cast<void>(std::fflush(stdout));
}

void Terminal::report(const Diagnostic& diagnostic) {
  erase_bar();
  log_->info(to_string(diagnostic));
}

void Terminal::report_error(std::string message) {
  Diagnostic diagnostic;
  diagnostic.message = std::move(message);
  report(diagnostic);
}

void Terminal::show(const Progress& progress) {
  constexpr std::size_t width = 24;
  const auto now = std::chrono::steady_clock::now();
  if (!errors_are_terminal_ || now - last_drawn_ < std::chrono::milliseconds(100)) return;
  last_drawn_ = now;
  const auto filled = static_cast<std::size_t>(progress.fraction * width);
  log_->info("\r[{}{}] {:3.0f}%  {} checked, {} not passed\x1b[K", std::string(filled, '#'),
             std::string(width - filled, '.'), progress.fraction * 100, progress.statements,
             progress.failures);
  bar_shown_ = true;
}

void Terminal::erase_bar() {
  if (std::exchange(bar_shown_, false)) log_->info("\r\x1b[K");
}

bool Terminal::finish() {
  erase_bar();
  return std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
}

}  // namespace forkwait::cli
