// Tells the user where the two dialects of LTL would group a formula differently.
//
// Spin and Spot bind some operators with different strengths, so one text can have two meanings. A
// reader lists the operators and operands as it meets them. That list is written out with the
// brackets that each dialect implies, and the user gets a note if the two texts differ.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "buchi/formats/ltl_syntax.hpp"

namespace porcheck::buchi {

// A formula as its reader met it, from left to right.
class Outline {
 public:
  struct Piece {
    enum class Kind : std::uint8_t { operand, prefix, infix, open, close };
    Kind kind;
    std::string text;
    Strength in_spot = Strength::none;
    Strength in_spin = Strength::none;
    std::optional<Operator> op;  // none for arithmetic
  };

  void operand(std::string text) { pieces_.push_back({Piece::Kind::operand, std::move(text)}); }
  void open() { pieces_.push_back({Piece::Kind::open}); }
  void close() { pieces_.push_back({Piece::Kind::close}); }
  void arithmetic(std::string_view text);
  // `steps` is the "[2]" of X[2].
  void add(const Spelling& spelling, std::string_view steps = "");

  // Shows both readings, if they differ.
  std::optional<std::string> note(Dialect taken) const;

 private:
  std::vector<Piece> pieces_;
};

}  // namespace porcheck::buchi
