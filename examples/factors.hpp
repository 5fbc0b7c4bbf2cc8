#pragma once

#include <cosmith/cosmith.hpp>

// The sparse matrices that fast cosine transforms are made of. Complex numbers are interleaved: re, im, re, …

namespace factors {

namespace cs = cosmith;
using cs::exact::cos_pi;
using cs::exact::sin_pi;

/// x[2n] + i·x[N-1-2n]
template <int N>
constexpr auto pair_ends = cs::permutation<N>([](int i) { return i % 2 == 0 ? i : N - i; });

/// Conjugates each of N/2 numbers.
template <int N>
constexpr auto conjugate = cs::diagonal<N>([](int i) { return i % 2 == 0 ? 1 : -1; });

/// Multiplies each of N/2 numbers by -i.
template <int N>
constexpr auto turn = conjugate<N> * cs::kron(cs::identity<N / 2>, cs::reversal<2>);

/// Multiplies number n of N/2 by e^(-iπ(n + P/Q)/N).
template <int N, int P, int Q>
constexpr auto twiddle = cs::diagonal<N>([](int i) { return cos_pi(i / 2 * Q + P, Q * N); }) +
                         cs::diagonal<N>([](int i) { return sin_pi(i / 2 * Q + P, Q * N); }) * turn<N>;

/// The sums x[n] + x[N-1-n], then the differences.
template <int N>
constexpr auto butterflies =
    cs::kron(cs::matrix<2, 2>([](int row, int column) { return 1 - 2 * row * column; }),
             cs::identity<N / 2>) *
    cs::direct_sum(cs::identity<N / 2>, cs::reversal<N / 2>);

/// The first half goes to the even places, and the second to the odd ones.
template <int N>
constexpr auto interleave = cs::permutation<N>([](int i) { return i / 2 + i % 2 * N / 2; });

/// The even samples, then the odd ones in reverse.
template <int N>
constexpr auto fold_back =
    cs::direct_sum(cs::identity<N / 2>, cs::reversal<N / 2>) * cs::transpose(interleave<N>);

/// X[k] = Re(e^(-iπk/2N)·V[k]), where V[N-k] is the conjugate of V[k].
template <int N>
constexpr auto rotate_bins = cs::matrix<N, N + 2>([](int k, int column) -> cs::exact::number {
  const bool mirrored = 2 * k > N;
  if (column / 2 != (mirrored ? N - k : k)) return 0;
  return column % 2 == 0 ? cos_pi(k, 2 * N) : sin_pi(mirrored ? -k : k, 2 * N);
});

}  // namespace factors
