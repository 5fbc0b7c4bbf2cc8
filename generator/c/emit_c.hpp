#pragma once

#include <string>

#include "orders/order.hpp"

namespace cosmith::generator {

/// One function, in a file that needs no other. Throws `error` if it cannot go on.
std::string emit_c(const orders& sizes);

}  // namespace cosmith::generator
