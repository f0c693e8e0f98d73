#include "promela/source/decoded_includes.hpp"

#include <algorithm>

#include "os/output.hpp"
#include "support/reading.hpp"
#include "support/source.hpp"

namespace porcheck::promela {

namespace fs = std::filesystem;

fs::path DecodedIncludes::copy_of(const fs::path& original) const {
  return root_.path() + original.string();
}

// Makes the folders and links that an existing path goes through, so that ".." means the same in
// the copy. Gives the path without links.
fs::path DecodedIncludes::copy_way_to(const fs::path& path) {
  fs::path reached;
  for (const fs::path& name : path) {
    const fs::path next = reached / name;
    reached = fs::canonical(next);
    fs::create_directories(copy_of(fs::is_directory(reached) ? reached : reached.parent_path()));
    if (fs::is_symlink(next) && !fs::is_symlink(copy_of(next)))
      fs::create_symlink(copy_of(reached), copy_of(next));
  }
  return reached;
}

fs::path DecodedIncludes::add_folder(const fs::path& folder) {
  const fs::path original = fs::absolute(folder);
  if (std::error_code missing; fs::is_directory(original, missing))
    folders_.insert(copy_way_to(original));
  return copy_of(original);
}

bool DecodedIncludes::copy_file(const fs::path& path) {
  std::error_code missing;
  if (!tried_.insert(path).second || !fs::exists(fs::canonical(path, missing), missing) ||
      fs::is_directory(path))
    return false;
  const fs::path original = copy_way_to(path);
  add_folder(path.parent_path());
  if (fs::exists(copy_of(original))) return true;
  std::optional<std::string> text;
  try {
    if (fs::is_regular_file(original)) text = read_source(original, {}).text;
  } catch (const InputError&) {
    // The preprocessor says why, if it comes to need the file.
  }
  if (text) {
    write_file(copy_of(original), adopt(*text), {});
  } else {
    fs::create_symlink(original, copy_of(original));
  }
  return true;
}

bool DecodedIncludes::copy_named_files() {
  bool added = false;
  for (std::size_t tried = SIZE_MAX; tried != tried_.size();) {
    tried = tried_.size();
    for (const fs::path& folder : folders_) {
      for (const std::string& name : names_) added = copy_file(folder / name) || added;
    }
  }
  return added;
}

// Any directive may hold a name: #include, a #define that it uses, or #if with __has_include.
std::string DecodedIncludes::adopt(std::string_view text) {
  std::string adopted;
  for (bool continued = false; !text.empty();) {
    std::string line(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(line.size());
    const bool is_directive = continued || line.find('#') != std::string::npos;
    continued = is_directive && line.ends_with("\\\n");
    for (std::size_t open = line.find_first_of("\"<"); is_directive && open != std::string::npos;
         open = line.find_first_of("\"<", open + 1)) {
      const std::size_t close = line.find(line[open] == '<' ? '>' : '"', open + 1);
      if (close == std::string::npos) continue;
      const std::string name = with_original_paths(line.substr(open + 1, close - open - 1));
      names_.insert(name);
      if (std::error_code missing; name.starts_with('/') && fs::is_regular_file(name, missing))
        line.insert(open + 1, root_.path());
    }
    adopted += line;
  }
  return adopted;
}

std::string DecodedIncludes::with_original_paths(std::string text) const {
  const std::string& root = root_.path();
  for (std::size_t at = text.find(root); at != std::string::npos; at = text.find(root, at))
    text.erase(at, root.size());
  return text;
}

}  // namespace porcheck::promela
