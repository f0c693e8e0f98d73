// `write_file` with no limit on the wait, and the released name of `print_text`.
#pragma once

namespace porcheck {

void write_file(const std::filesystem::path& path, std::string_view content);

void print(std::string_view text);
#ifndef PORCHECK_AS_0_2
void print(std::string_view text, const Stop& stop);
#endif

}  // namespace porcheck
