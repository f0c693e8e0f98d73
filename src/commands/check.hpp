// The three things that `check` can put on trial, and what they share.
#pragma once

#include "commands/check_warnings.hpp"
#include "commands/pictures.hpp"
#include "report/check_report.hpp"

namespace porcheck::cli {

struct NamedProperty {
  search::Property property;
  report::CheckFacts facts;
};

std::vector<Option> property_options();
NamedProperty property_from(const Arguments& arguments, const Stop& stop,
                            std::size_t default_automaton_states, Warnings& warnings);

struct SchemeQuestion {
  search::Question question;
  report::CheckFacts facts;
};

SchemeQuestion question_from(const scheme::Scheme& scheme, const Arguments& arguments,
                             const Stop& stop, Warnings& warnings);

// For a step that has to follow even if `stop` has come, such as reporting what was found until
// then: it gets half a second more.
Stop with_grace(const Stop& stop);

// Runs a second opinion on a finding that stands without it. If a limit ends it, warns and gives
// false.
bool confirm_in_time(const std::function<void()>& confirm, Warnings& warnings);

struct OutputFile {
  std::string name;
  std::string content;
};

// What is saved of a counterexample, of whichever kind.
struct Exhibits {
  std::vector<OutputFile> files;
  PagesMaker make_pages;
};

// Prints the report, and then writes the files to the folder of --out, and the page if there is
// one.
Exit conclude(const Arguments& arguments, search::Verdict verdict, const std::string& report,
              const Warnings& warnings, const Exhibits& exhibits);

std::vector<Option> scheme_options();
Exit check_scheme(const Arguments& arguments, Warnings& warnings);
Exit check_shard(const Arguments& arguments, const scheme::Scheme& scheme,
                 const search::Question& question, const report::CheckFacts& facts,
                 const Stop& stop, const Warnings& warnings);

std::vector<Option> algorithm_trial_options();
Exit check_algorithm(const Arguments& arguments, Warnings& warnings);

std::vector<Option> proviso_trial_options();
Exit check_proviso(const Arguments& arguments);

}  // namespace porcheck::cli
