#pragma once

#include <string>
#include <vector>

#include "orders/order.hpp"

namespace cosmith::generator {

/// The map of a kernel and the layout of its buffers, in lines of plain text.
std::vector<std::string> definition_text(const order& o);

}  // namespace cosmith::generator
