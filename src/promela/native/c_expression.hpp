// Expressions and actions as C, with the meaning that evaluate.cpp gives them. Only numbers and
// fixed text are written, never a name or a string of the model.
//
// The code expects `state`, `frame`, `pid` and `timeout` in scope. At a fault, and at an operator
// that it does not have, it gives up: the function around it returns -1.
#pragma once

#include <string>
#include <string_view>

#include "promela/model/program.hpp"

namespace porcheck::promela {

// The types and macros that the code uses, among them the expression GIVE_UP.
std::string_view c_prelude();

// An expression of type int.
std::string c_expression(const Program& program, ExprId id);

// The variable at `address`, to read or to assign.
std::string c_place(const std::string& address, Scalar scalar);
// The int that a variable of this type has after it is assigned `value`.
std::string c_narrowed(const std::string& value, Scalar scalar);

// These two are statements.
std::string c_assign(const Program& program, ExprId target, const std::string& value);
std::string c_action(const Program& program, const Action& action);

}  // namespace porcheck::promela
