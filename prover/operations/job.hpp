#pragma once

#include <nlohmann/json_fwd.hpp>

#include "normalizer/syntax/statement.hpp"
#include "prover/formats/diagnostics.hpp"

namespace forkwait::core {

using Json = nlohmann::ordered_json;

// One run of an operation: its checked options, its input, its budget and its output.
class Job {
 public:
  // Throws if the options do not fit the operation.
  Job(const Operation& operation, const Request& request, Reply& reply);

  const Request& request() const { return request_; }
  Budget& budget() { return budget_; }

  bool flag(std::string_view name) const { return text(name) == "true"; }
  // An absent option is its first choice, or empty.
  std::string_view text(std::string_view name) const;
  std::optional<std::uint64_t> number(std::string_view name) const;
  // The parts between its commas.
  std::vector<std::string> list(std::string_view name) const;
  std::string_view format() const { return text("format"); }
  bool wants_json() const { return format() == "json"; }

  // Throws unless there are `count` inputs.
  void expect_inputs(std::size_t count) const;
  // Makes an input the one that errors speak of, and returns its text, which `storage` may hold.
  Source read(std::size_t input, Array<char>& storage);
  // The only input, which stays for as long as the job.
  const Source& source();
  // Its text, if it has been read.
  std::string_view text_read() const { return source_ ? source_->text : ""; }
  // Reads that, and reports its warnings.
  Statement read_statement(Shape shape);
  // What errors call the text being read.
  const std::string& file() const { return file_; }
  void set_file(std::string name) { file_ = std::move(name); }

  Text& out() { return out_; }
  // Writes a result, with any warnings so far, as one line.
  void write(Json result);
  // Wraps a word in a colour if the output allows it.
  std::string painted(std::string_view word, Status meaning) const;
  // Hands over what has been written.
  void flush();
  void emit(std::string_view output);
  void report(Diagnostic diagnostic);
  void warn(std::span<const Warning> warnings);
  void note_limit() { reply_.reached_a_limit = true; }
  bool wants_picture() const { return !text("draw").empty() && text("draw") != "false"; }
  // In the format that was asked for.
  void attach_picture(std::string svg);

 private:
  void check_option(std::string_view name, std::string_view value) const;

  const Operation& operation_;
  const Request& request_;
  Reply& reply_;
  Budget budget_;
  Text out_{budget_};
  Array<char> storage_{budget_};
  std::optional<Source> source_;
  std::string file_;
  std::vector<Warning> warnings_;
};

}  // namespace forkwait::core
