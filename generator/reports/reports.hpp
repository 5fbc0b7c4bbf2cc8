#pragma once

#include <string>

#include "orders/order.hpp"

// What is not C. Each verifies the programs that it describes, and throws `error` if it cannot go on.

namespace cosmith::generator {

std::string emit_dot(const order& o);
std::string emit_cost(const order& o);
std::string emit_error(const order& o);
std::string emit_route(const order& o);

}  // namespace cosmith::generator
