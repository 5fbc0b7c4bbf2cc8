#pragma once

#include <cosmith/detail/plan/view.hpp>
#include <initializer_list>

namespace cosmith::detail {

/// A real transform to be appended to a plan: y = gain·transform(x).
struct job {
  int n;
  view x;
  view y;
  coefficient gain;
  /// A further factor for the outputs on an axis of symmetry, such as y[0] of a DCT-2.
  coefficient edge;
};

using algorithm = void (*)(plan&, const job&);

/// Makhoul's order: the even samples, then the odd ones in reverse.
constexpr void fold_odd_samples_back(plan& p, int n, const view& even, const view& odd, const view& v) {
  if (n > 1) {
    const affine m = repeat(p, n / 2);
    v.set(m, even[m]);
    v.set(n - 1 - m, odd[m]);
  }
  if (n % 2 == 1) copy(p, 1, even.slice(n / 2), v.slice(n / 2));
}

}  // namespace cosmith::detail
