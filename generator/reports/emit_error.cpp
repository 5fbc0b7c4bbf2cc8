#include <cmath>
#include <iomanip>
#include <sstream>

#include "proved_error.hpp"
#include "reports.hpp"

namespace cosmith::generator {

std::string emit_error(const order& o) {
  if (!o.spec.fixed_point || o.spec.block_floating)
    throw error("--emit error is for fixed point; add --type q15 or q31, and no --block-floating-point");
  const int sample_bits = o.type == element::q15 ? 16 : 32;
  detail::spec asked = o.spec;  // before its scaling was chosen
  asked.careful = asked.lifts_spectrum = false;
  const double worst = proved_error(generate_integer(asked, sample_bits, o.window), o.window);
  if (std::isinf(worst)) throw error("could not prove that no word overflows; please report this");
  constexpr int decimals = 3, parts_of_a_unit = 1000;
  std::ostringstream out;
  out << std::fixed << std::setprecision(decimals) << std::ceil(worst * parts_of_a_unit) / parts_of_a_unit
      << " LSB at most, for every input\n";
  return out.str();
}

}  // namespace cosmith::generator
