#include "promela/source/preprocess.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <fstream>

#include "os/subprocess.hpp"
#include "promela/source/decoded_includes.hpp"
#include "support/ids.hpp"
#include "support/reading.hpp"
#include "support/sooner.hpp"
#include "support/tokens.hpp"

namespace porcheck::promela {
namespace {

namespace fs = std::filesystem;

std::string one_line(std::string text) {
  std::replace(text.begin(), text.end(), '\n', ' ');
  return text;
}

// Each line by itself, since included files need not agree on UTF-8 or Latin-1.
std::string decode_lines(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::string_view line = bytes.substr(0, std::min(bytes.find('\n'), bytes.size() - 1) + 1);
    const bool is_ascii =
        std::all_of(line.begin(), line.end(), [](unsigned char c) { return c < 0x80; });
    text += is_ascii ? std::string(line) : decode_text(line);
    bytes.remove_prefix(line.size());
  }
  return text;
}

std::string first_error(const std::string& model, const std::string& log) {
  for (const char* sign : {"File size limit", "out of memory", "memory exhausted"}) {
    if (log.find(sign) != std::string::npos)
      return "the macros expand past the limit of 64 MiB of text or 1 GiB of memory";
  }
  const std::size_t error = log.find("error");
  if (error == std::string::npos) {
    return fmt::format("{}: the preprocessor cpp failed{}{}", model, log.empty() ? "" : ": ",
                       decode_text(log.substr(0, log.find('\n'))));
  }
  const std::size_t start = log.rfind('\n', error) + 1;
  return decode_text(log.substr(start, log.find('\n', error) - start));
}

// The file that a line such as `# 12 "file" 1` names.
std::optional<std::string> marked_file(std::string_view line) {
  const std::size_t open = line.find('"');
  if (!line.starts_with("# ") || open == std::string_view::npos) return std::nullopt;
  return unquote({TokenKind::string, line.substr(open, line.rfind('"') + 1 - open)});
}

// The first file in UTF-16 or UTF-32 that the preprocessor has entered.
std::optional<std::string> wide_include(std::string_view output, const fs::path& folder) {
  constexpr std::string_view enters_file = "\" 1\n";
  for (std::size_t end = output.find(enters_file); end != std::string_view::npos;
       end = output.find(enters_file, end + 1)) {
    const std::size_t start = output.rfind('\n', end) + 1;
    auto name = marked_file(output.substr(start, end + 1 - start));
    if (std::error_code ignored; !name || !fs::is_regular_file(folder / *name, ignored)) continue;
    std::string bytes(2, ' ');
    if (std::ifstream(folder / *name, std::ios::binary).read(bytes.data(), 2) &&
        is_wide_text(bytes))
      return name;
  }
  return std::nullopt;
}

struct Job {
  std::string text;
  fs::path folder;
  std::vector<std::string> options;
};

ToolResult run_cpp(const Job& job, const Stop& stop) {
  std::vector<std::string> command{"cpp",
                                   "-x",
                                   "c",
                                   "-std=gnu99",
                                   "-undef",
                                   "-nostdinc",
                                   "-w",
                                   "-Wfatal-errors",
                                   "-ftrack-macro-expansion=0"};
  command.insert(command.end(), job.options.begin(), job.options.end());
  return run_tool(command, job.text, job.folder, stop);
}

ToolResult run_on_decoded_includes(const Input& input, const Job& original, const Stop& stop) {
  DecodedIncludes copies;
  Job job{copies.adopt(original.text), copies.add_folder(original.folder / ".")};
  for (const std::string& define : input.defines)
    job.options.push_back("-D" + copies.adopt("#" + define).substr(1));
  for (const std::string& folder : input.include_folders)
    job.options.push_back("-I" + copies.add_folder(folder).string());
  // -dI shows each #include as it is carried out, and so the names that macros put together.
  Job scout = job;
  scout.options.emplace_back("-dI");
  copies.copy_named_files();
  do {
    copies.adopt(run_cpp(scout, stop).out);
  } while (copies.copy_named_files());
  ToolResult result = run_cpp(job, stop);
  if (const auto file = wide_include(result.out, job.folder)) {
    throw InputError(
        fmt::format("{} is in UTF-16 or UTF-32, and macros put its absolute path together; save "
                    "it as UTF-8, or write the path in quotes",
                    *file));
  }
  result.out = copies.with_original_paths(std::move(result.out));
  result.err = copies.with_original_paths(std::move(result.err));
  return result;
}

std::string run_preprocessor(const Input& input, const std::string& text, const Stop& stop) {
  constexpr auto longest_wait = std::chrono::seconds(20);
  Job job{text, fs::path(input.source.name).parent_path()};
  for (const std::string& define : input.defines) {
    if (define.empty() || define.find('\n') != std::string::npos)
      throw InputError("-D takes NAME or NAME=VALUE, on one line");
    job.options.push_back("-D" + define);
  }
  for (const std::string& folder : input.include_folders) {
    if (folder.empty()) throw InputError("-I takes the name of a folder");
    job.options.push_back("-I" + fs::absolute(folder).string());
  }
  const Stop patience = within(stop, longest_wait);
  ToolResult result;
  std::optional<std::string> wide;
  try {
    result = run_cpp(job, patience);
    wide = wide_include(result.out, job.folder);
    if (wide) result = run_on_decoded_includes(input, job, patience);
  } catch (const std::system_error& error) {
    if (!wide) throw;
    throw InputError(
        fmt::format("{} is in UTF-16 or UTF-32, and cannot be converted under TMPDIR: {}", *wide,
                    error.what()));
  } catch (const LimitReached&) {
    stop.check();
    throw InputError(fmt::format("{}: the preprocessor ran past the limit of {} s",
                                 input.source.name, longest_wait.count()));
  }
  if (!result.found)
    throw InputError("this model needs the C preprocessor; install Debian's package cpp");
  if (!result.succeeded) throw InputError(first_error(input.source.name, result.err));
  if (!result.out.ends_with('\n'))
    throw InputError(input.source.name + ": the output of the preprocessor cpp is cut short");
  return decode_lines(result.out);
}

// A line marker too, since an error message would quote the file that it names.
void refuse_directives(const Source& source) {
  const std::string& text = source.text;
  for (std::size_t hash = text.find('#'); hash != std::string::npos;
       hash = text.find('#', hash + 1)) {
    const std::size_t before =
        hash == 0 ? std::string::npos : text.find_last_not_of(" \t", hash - 1);
    if (before == std::string::npos || text[before] == '\n')
      fail_at(source, hash,
              "the preprocessor does not run here, so there is no #define or #include");
  }
}

}  // namespace

Preprocessed::Preprocessed(const Input& input, const Stop& stop)
    : input_(input), text_{input.source.name, ""} {
  text_.text = fmt::format("# 1 {}\n{}\n\n", quote(one_line(input.source.name)), input.source.text);
  if (input.formula)
    text_.text += fmt::format("{}\n# 1 \"{}\"\n {}\n", formula_marker, input_.formula_name,
                              one_line(*input.formula));
  if (!input.may_preprocess) {
    refuse_directives(input.source);
  } else if (!input.defines.empty() ||
             input.source.text.find_first_of("#\\") != std::string::npos ||
             input.source.text.find("__LINE__") != std::string::npos) {
    text_.text = run_preprocessor(input, text_.text, stop);
  }
  index_lines();
}

void Preprocessed::index_lines() {
  const std::string_view text = text_.text;
  files_.push_back(input_.source.name);
  Line line{0, 0, 1};
  for (; line.start < text.size(); line.start = text.find('\n', line.start) + 1) {
    lines_.push_back(line);
    ++line.number;
    const std::string_view content =
        text.substr(line.start, text.find('\n', line.start) - line.start);
    const std::optional<std::string> marked = marked_file(content);
    if (!marked) continue;
    std::from_chars(&content[2], &content[content.find('"')], line.number);
    std::string file = *marked;
    if (file != one_line(input_.source.name) && file != input_.formula_name)
      file = fs::path(input_.source.name).parent_path() / file;
    line.file = files_.size();
    files_.push_back(file);
  }
}

Preprocessed::Origin Preprocessed::origin(Offset offset) const {
  const Line& line = *std::prev(std::partition_point(
      lines_.begin(), lines_.end(), [&](const Line& l) { return l.start <= index(offset); }));
  return {files_[line.file], line.number};
}

// Macros move text about within a line, so the column is that of the same word in the original.
void Preprocessed::fail(Offset offset, std::string_view message) const {
  const auto [file, number] = origin(offset);
  std::error_code ignored;
  const Source original = file == input_.source.name ? input_.source
                          : file == input_.formula_name
                              ? Source{file, one_line(input_.formula.value_or(""))}
                          : fs::is_regular_file(file, ignored)
                              ? read_source(file, {})
                              : throw InputError(fmt::format("{}:{}: {}", file, number, message));
  std::size_t start = 0;
  for (std::size_t line = 1; line < number; ++line)
    start = std::min(original.text.find('\n', start), original.text.size() - 1) + 1;
  const std::string_view line =
      std::string_view(original.text).substr(start, original.text.find('\n', start) - start);
  const std::string_view text = text_.text;
  const std::size_t line_start = text.rfind('\n', index(offset) - 1) + 1;
  const std::size_t word_end = text.find_first_not_of(
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789", index(offset));
  const std::string_view word =
      text.substr(index(offset), std::max<std::size_t>(1, word_end - index(offset)));
  std::size_t column = line.find(word);
  for (std::size_t at = text.find(word, line_start);
       at < index(offset) && column != std::string_view::npos; at = text.find(word, at + 1)) {
    column = line.find(word, column + 1);
  }
  if (column == std::string_view::npos)
    column = word == "\n" ? line.size() : std::min(line.find_first_not_of(" \t"), line.size());
  fail_at(original, start + column, message);
}

}  // namespace porcheck::promela
