#pragma once

#include "statements.hpp"

namespace cosmith::generator {

/// One trip of a block whose machine `packs_pairs`, as C. The dialect is that of one lane.
std::vector<std::string> packed_statements_of(const detail::block& b, const c_scope& scope,
                                              const c_dialect& dialect, const place_finder& place_of);

}  // namespace cosmith::generator
