#include <cosmith/detail/planner/machines.hpp>
#include <cstdlib>

#include "program.hpp"

// For opcodes.sh. It succeeds if all the programs pass the exact check, with the fault of the line that its
// argument names. Between them they have every opcode, with every pair of signs that the lowerings produce.

int planted_line = 0;  // NOLINT(misc-use-internal-linkage)

int main(int /*count*/, char** arguments) {
  using namespace cosmith;
  using detail::kind;
  planted_line = std::atoi(arguments[1]);
  const detail::spec specs[] = {
      {.kind = kind::dct4, .n = 32},
      {.kind = kind::dct3, .n = 30, .scale_numerator = -1},
      {.kind = kind::dst2, .n = 8, .method = method::fewest_ops},
      {.kind = kind::fft, .inverse = true, .n = 4, .norm = norm::forward, .scale_numerator = -1},
      {.kind = kind::dct2_2d, .inverse = true, .n = 8, .rows = 8},
      {.kind = kind::rfft, .n = 6},
      {.kind = kind::rfft, .n = 6, .readout = detail::readout::magnitude},
      {.kind = kind::dct2, .n = 1, .scale_numerator = -3},
      {.kind = kind::fft, .n = 32, .fixed_point = true, .block_floating = true, .sample_bits = 16}};
  const detail::machine machines[] = {{}, {4, 4}, {8, 4}, machine_of(detail::units::neon64, 4, 4, false)};
  for (const detail::spec& s : specs)
    for (const detail::machine& m : machines)
      if (!is_exact(generator::generate(s, {m}))) return 1;
  const detail::spec packed{
      .kind = kind::dct4, .n = 32, .fixed_point = true, .block_floating = true, .sample_bits = 16};
  return is_exact(generator::generate(packed, {detail::packed_pairs})) ? 0 : 1;
}
