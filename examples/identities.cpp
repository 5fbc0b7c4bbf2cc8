// The fast algorithms, derived a step at a time. If this file compiles, every step is true at these sizes.

#include <cstdio>

#include "factors.hpp"

using namespace factors;

template <int N>
struct dct4_steps {
  // 1. Pairing the ends of the input, and of the output, leaves a complex matrix of half the size:
  //    e^(-iπ(4n+1)(4k+1)/4N).
  static constexpr auto core = cs::matrix<N, N>([](int row, int column) {
    return cos_pi((row / 2 * 4 + 1) * (column / 2 * 4 + 1) + (row % 2 - column % 2) * 2 * N, 4 * N);
  });
  static_assert(cs::equal(cs::dct4<N>, cs::transpose(pair_ends<N>) * conjugate<N> * core * pair_ends<N>));

  // 2. (4n+1)(4k+1)/4N = 2nk/(N/2) + n/N + (k+¼)/N: an FFT between two twiddles.
  static_assert(cs::equal(core, twiddle<N, 1, 4>* cs::fft<N / 2>* twiddle<N, 0, 1>));

  // 3. The constant ¼ may as well be shared out, and then one table serves twice.
  static_assert(cs::equal(core, twiddle<N, 1, 8>* cs::fft<N / 2>* twiddle<N, 1, 8>));

  // The matrix is symmetric, and its own inverse up to N/2.
  static_assert(cs::equal(cs::dct4<N>, cs::transpose(cs::dct4<N>)));
  static_assert(cs::equal(cs::dct4<N> * cs::dct4<N>, cs::scaled<N, 2>(cs::identity<N>)));
  static_assert(cs::is_orthogonal(cs::dct4<N, cs::norm::ortho>));
};

template <int N>
struct dct2_steps {
  // 1. Even rows are symmetric and odd rows antisymmetric, so they need only sums and differences.
  static_assert(cs::equal(cs::dct2<N>,
                          interleave<N>* cs::direct_sum(cs::dct2<N / 2>, cs::dct4<N / 2>) * butterflies<N>));

  // 2. In another order the samples lie at angles π(4n+1)k/2N: a real FFT, and a rotation by πk/2N.
  template <int M>
  static constexpr auto by_real_fft = rotate_bins<M> * cs::rfft<M> * fold_back<M>;
  static_assert(cs::equal(cs::dct2<N>, by_real_fft<N>));

  // 3. Step 2 for the even half of step 1.
  static_assert(cs::equal(cs::dct2<N>, interleave<N>* cs::direct_sum(by_real_fft<N / 2>, cs::dct4<N / 2>) *
                                           butterflies<N>));

  // The DCT-3 is the transpose with its first input halved, and undoes the DCT-2 up to N/2.
  static constexpr auto halve_first = cs::direct_sum(cs::scaled<1, 2>(cs::identity<1>), cs::identity<N - 1>);
  static_assert(cs::equal(cs::dct3<N>, cs::transpose(cs::dct2<N>) * halve_first));
  static_assert(cs::equal(cs::dct3<N> * cs::dct2<N>, cs::scaled<N, 2>(cs::identity<N>)));
  static_assert(cs::is_orthogonal(cs::dct2<N, cs::norm::ortho>) && !cs::is_orthogonal(cs::dct2<N>));
};

template struct dct4_steps<12>;
template struct dct4_steps<16>;
template struct dct2_steps<12>;
template struct dct2_steps<16>;

int main() { std::puts("Every identity held when this program was compiled."); }
