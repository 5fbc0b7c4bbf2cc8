#pragma once

#include <string>

#include "orders/order.hpp"

// The text back ends. Each verifies the programs that it describes, and throws `error` if it cannot go on.

namespace cosmith::generator {

/// One file that needs no other.
std::string emit_c(const orders& sizes);

std::string emit_dot(const order& o);
std::string emit_cost(const order& o);
std::string emit_route(const order& o);

}  // namespace cosmith::generator
