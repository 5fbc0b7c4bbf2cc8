#pragma once

#include <functional>

#include "dialect.hpp"

namespace cosmith::generator {

using place_finder = std::function<c_place(const detail::instruction&)>;

/// One trip of a block, as C.
std::vector<std::string> statements_of(const detail::block& b, const c_dialect& dialect,
                                       const place_finder& place_of);

}  // namespace cosmith::generator
