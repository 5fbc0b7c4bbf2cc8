#pragma once

#include <cosmith/detail/algorithms/fourier/real_fft.hpp>

namespace cosmith::detail {

/// A real transform to be appended to a plan: y = gain·transform(x).
struct task {
  int n;
  view x;
  view y;
  coefficient gain;
  /// A further factor for the outputs on an axis of symmetry, such as y[0] of a DCT-2.
  coefficient edge;
};

using algorithm = void (*)(plan&, const task&);

/// Apart, the samples would be one more copy beside the long buffer of a chirp.
constexpr neighbour before_real_fft(int n, neighbour otherwise) {
  return is_one_chirp(n) ? neighbour::next : otherwise;
}

/// v = the even samples, then the odd ones in reverse.
constexpr void put_in_makhouls_order(plan& p, int n, const view& even, const view& odd, const view& v,
                                     neighbour joins) {
  if (n > 1) copy(p, n / 2, complex_view{even, odd}, {v, v.slice(n - 1, -1)}, joins);
  if (n % 2 == 1) copy(p, 1, even.slice(n / 2), v.slice(n / 2), joins);
}

}  // namespace cosmith::detail
