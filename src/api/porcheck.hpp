// porcheck as a library: load a scheme, check it, explain an instance, normalise a claim, verify a
// model. Link porcheck::api. This header needs only the standard library; api/commands.hpp has
// every command, with all of its options.
//
// Each function does what the command of its name does, and gives the same text and JSON
// (docs/formats.md). A limit ends in "undecided", never in a wrong verdict. Call them from one
// thread at a time; `Limits::jobs` says how many they may use themselves.
#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace porcheck::api {

// The only exception that these functions throw.
struct Error : std::runtime_error {
  enum class Kind {
    bad_input,  // the message names the cause and the place
    undecided,  // a limit was reached where there is no Answer to say so
    internal,   // two parts of porcheck disagree
  };
  Error(Kind its_kind, const std::string& message) : runtime_error(message), kind(its_kind) {}
  Kind kind;
};

// An input. The name appears in messages, and files that the text names are found from its folder.
struct Text {
  std::string name;
  std::string bytes;

  static Text from_file(const std::string& path);
  // b1 to b4.
  static Text shipped_automaton(const std::string& name);
};

struct Limits {
  std::optional<std::chrono::milliseconds> time;
  std::size_t jobs = 1;
};

enum class Verdict { holds, refuted, undecided };

struct Answer {
  Verdict verdict;
  std::string text;
  std::string json;
};

// A value: copies share what was read, and nothing changes it.
class Scheme {
 public:
  // A shipped scheme's name, such as "v1", or a path.
  static Scheme load(const std::string& name_or_path);
  static Scheme read(const Text& text);

  std::vector<std::string> conditions() const;
  Scheme without(const std::string& condition) const;

  struct Contents;  // private to the library
  const Contents& contents() const { return *contents_; }

 private:
  explicit Scheme(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}
  std::shared_ptr<const Contents> contents_;
};

struct Bounds {
  std::size_t states = 3;
  std::size_t ops = 2;
  std::optional<std::size_t> edges = {};
  bool deterministic = false;                     // even if the scheme allows more
  std::size_t letters = 2;                        // for labels without an automaton
  std::map<std::string, std::size_t> sorts = {};  // of a declared sort, by its name; 2 by default
};

// Searches for a counterexample. `property` is one automaton in any format, or one formula.
// "Holds" means that there is none within the bounds.
Answer check(const Scheme& scheme, const Text& property, Bounds bounds, const Limits& limits = {});

// The same for a scheme that has no automaton, such as "stubborn-ltl" or "parity-game".
Answer check_without_property(const Scheme& scheme, const Bounds& bounds,
                              const Limits& limits = {});

// Judges a typed instance, a witness, or the JSON of a refuted `check`.
Answer explain(const Scheme& scheme, const Text& instance, const Limits& limits = {});

struct Model {
  Text text;
  std::vector<std::string> defines;  // NAME or NAME=VALUE
  std::vector<std::string> include_folders;
};

struct Normalized {
  std::string text;
  std::vector<std::string> notes;
};

// The SI normal form, as HOA, of each automaton or formula. A stutter-sensitive one is bad input.
Normalized normalize(const Text& properties, const Limits& limits = {});
// The model for Spin, with each claim in that form.
Normalized normalize(const Model& model, const Limits& limits = {});

// Checks each claim of the model, or safety if it has none; or else `formula`.
Answer verify(const Model& model, const std::optional<std::string>& formula = std::nullopt,
              const Limits& limits = {});

}  // namespace porcheck::api
