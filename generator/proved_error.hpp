#pragma once

#include "program.hpp"

namespace cosmith::generator {

/// What `cosmith::worst_error<Int>(k)` gives: a bound in LSB for every input, or infinity. `window` has all
/// the values that the program was made for.
double proved_error(const integer_program& p, const reals& window);

}  // namespace cosmith::generator
