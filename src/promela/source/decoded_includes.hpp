// The C preprocessor cannot read UTF-16. For a model that includes such a file, it runs on a
// private copy of the file system that has only the files that may be included, in UTF-8.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <string_view>

#include "os/private_folder.hpp"

namespace porcheck::promela {

class DecodedIncludes {
 public:
  // Makes this folder one that included files are looked for in, and gives its copy.
  std::filesystem::path add_folder(const std::filesystem::path& folder);
  // Notes the file names in the text's directives, and points absolute ones at their copies.
  std::string adopt(std::string_view text);
  // Copies each noted name from each folder that has it. Gives false if there was nothing new.
  bool copy_named_files();
  // With the paths of copies turned back into those of the originals.
  std::string with_original_paths(std::string text) const;

 private:
  std::filesystem::path copy_of(const std::filesystem::path& original) const;
  std::filesystem::path copy_way_to(const std::filesystem::path& path);
  bool copy_file(const std::filesystem::path& path);

  PrivateFolder root_;
  std::set<std::filesystem::path> folders_;
  std::set<std::string> names_;
  std::set<std::filesystem::path> tried_;
};

}  // namespace porcheck::promela
