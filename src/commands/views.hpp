// The ways to show a command's result. Each is made only when a front end asks for it.
#pragma once

#include "commands/context.hpp"
#include "commands/options.hpp"
#include "picture/page.hpp"
#include "support/json.hpp"

namespace porcheck::commands {

enum class Verdict { holds, refuted, undecided };
Verdict verdict_of(search::Verdict verdict);

struct OutputFile {
  std::string name;
  std::string content;
};

// The functions refer to the result, which must outlive them. Any of them may be empty.
struct Views {
  Verdict verdict = Verdict::holds;
  std::function<void(const Writer&)> text;
  std::function<void(const Writer&)> json;
  std::function<std::vector<OutputFile>()> files;
  std::function<std::vector<picture::Page>()> pages;
  Outputs outputs;            // where the files and pages go
  bool text_is_file = false;  // so that a program reads it, and its bytes must stay as they are
  bool an_output_failed = false;
};

// Text and JSON that end with the context's warnings.
Views with_warnings(Verdict verdict, std::function<std::string()> text, std::function<Json()> json,
                    const Context& context);

// Writes the files and pages that were asked for. A failure is a remark, and gives false.
bool save_outputs(const Views& views, const Context& context);

Option html_option(Outputs& outputs);
Option pictures_option(Outputs& outputs);

}  // namespace porcheck::commands
