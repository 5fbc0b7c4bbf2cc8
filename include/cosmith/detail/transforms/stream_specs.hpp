#pragma once

#include <cosmith/detail/transforms/chore.hpp>
#include <cosmith/detail/transforms/validate.hpp>

// What the short-time streams and the convolver are made of, in C++ and in generated C alike.

namespace cosmith::detail {

constexpr fault hop_fault(i64 hop) { return unless(hop >= 1 && hop <= max_size, fault::hop_out_of_range); }

/// An `istft_stream` takes the options of the `rfft` that it undoes.
constexpr fault synthesis_fault(const spec& forward, i64 hop) {
  if (forward.keep != 0 || !is_linear(forward)) return fault::bins_are_lost;
  if (forward.block_floating) return fault::one_exponent;
  return first_of(hop_fault(hop), unless(hop <= signal_length(forward), fault::samples_are_lost));
}

/// Its transform, whose window has no value above 2^`window_bits`.
constexpr spec synthesis_of(spec forward, int window_bits) {
  forward.inverse = true;
  forward.window = {window_shape::table, signal_length(forward), window_bits};
  return forward;
}

/// Of each of the two arrays in which frames are added up. It is an odd number of the widest vectors, so that
/// the two fall in other sets of the cache.
constexpr int overlap_span(int frame, int hop) { return (divide_up(frame + hop, max_lanes) | 1) * max_lanes; }

/// Integer frames are added up, and divided by 2 to this power.
constexpr int overlap_bits(int frame, int hop) { return ceil_log2(divide_up(frame, hop)); }

inline constexpr int most_taps = 1 << 24;

constexpr fault convolver_fault(i64 block, i64 taps) {
  return unless(block >= 1 && block <= max_size / 2 && taps >= 1 && taps <= most_taps, fault::convolver_size);
}

/// Uniformly partitioned overlap-save. The response is cut into partitions of one block. Each stands in the
/// later half of a frame, so that the first half of its circular convolution is the valid one.
struct convolver_parts {
  int block;
  int max_taps;

  /// So many partitions share one pass over their sum. More gain nothing, and leave longer remainders.
  static constexpr int group = 4;

  constexpr int partitions() const { return divide_up(max_taps, block); }
  /// From the real parts of the forward transform to its imaginary ones, in whole vectors.
  constexpr int plane() const { return round_up(block + 1, max_lanes); }

  constexpr spec forward() const { return {.kind = kind::rfft, .n = 2 * block}; }
  constexpr spec inverse() const {
    return {.kind = kind::rfft, .inverse = true, .n = 2 * block, .samples = block};
  }
  constexpr chore first() const { return {chore_kind::first_partition, block}; }
  constexpr chore more(int count) const {
    return {.kind = chore_kind::more_partitions, .length = block, .partitions = count};
  }
};

}  // namespace cosmith::detail
