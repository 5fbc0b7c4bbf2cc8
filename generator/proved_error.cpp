#include "proved_error.hpp"

#include <algorithm>
#include <cosmith/detail/proof/integers/kernel_proof.hpp>
#include <limits>

namespace cosmith::generator {
namespace {

std::vector<double> cosines_of(const detail::line_matrix& matrix) {
  const int q = matrix.defined.q;
  std::vector<double> cosines(static_cast<std::size_t>(q) + 1);
  detail::fill_half_turn(q, cosines.data(), {0, q + 1});
  return cosines;
}

}  // namespace

double proved_error(const integer_program& p, const reals& window) {
  detail::kernel_proof<detail::list> proof;
  proof.start({p.code.plan->inputs(), p.code.plan->outputs(), p.code.scratch, p.sample_bits, p.format,
               p.output_shift});
  while (proof.next().block < std::ssize(p.code.blocks)) {
    const auto block = static_cast<std::size_t>(proof.next().block);
    proof.record(p.code.blocks[block], fixed_table(p, block).data());
  }
  while (!proof.is_done()) proof.check(detail::steps_in_a_slice);

  const detail::line_matrix across = transposed_axis(p.spec, false), down = transposed_axis(p.spec, true);
  const std::vector<double> cosines_across = cosines_of(across), cosines_down = cosines_of(down);
  const detail::definition_rows rows{
      p.spec, window.data(), {across, cosines_across.data()}, {down, cosines_down.data()}};
  double worst = 0;
  for (int row = 0; row < output_reals(p.spec); ++row) worst = std::max(worst, proof.worst_error(rows, row));
  return worst < detail::no_bound ? worst : std::numeric_limits<double>::infinity();
}

}  // namespace cosmith::generator
