#pragma once

#include <cosmith/detail/codegen/integers/integer_scaling.hpp>
#include <string>

#include "orders/order.hpp"
#include "program.hpp"

// The text back ends. Each verifies the programs that it describes, and throws `error` if it cannot go on.

namespace cosmith::generator {

std::string emit_c(const order& o);
std::string emit_dot(const order& o);
std::string emit_cost(const order& o);
std::string emit_route(const order& o);

/// The program that the headers would run.
inline program verified_program(const detail::spec& s, const detail::target& t = {},
                                const std::optional<detail::route>& own = {}) {
  program p = own ? generate(as_generated(s), t, *own) : generate(as_generated(s), t);
  if (!is_exact(p)) throw error("the generated program differs from its definition; please report this");
  return p;
}

}  // namespace cosmith::generator
