#pragma once

#include <cosmith/detail/transforms/definition.hpp>
#include <string>
#include <vector>

namespace cosmith::generator {

/// The map of a kernel and the layout of its buffers, in lines of plain text.
std::vector<std::string> definition_text(const detail::spec& s);

}  // namespace cosmith::generator
