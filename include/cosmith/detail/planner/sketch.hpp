#pragma once

#include <cosmith/detail/planner/line_routes.hpp>

// A sketch is a route whose FFT decimates in time, in few enough words to be a row of a table.

namespace cosmith::detail {

struct sketch {
  /// Bits of `choices`; plan/route.hpp says what each means.
  enum choice : unsigned char {
    split = 0,
    first_interleaved = 1,
    all_interleaved = 2,
    unrolled = 4,
    two_twiddles = 8,
    mirrored = 16,
    fused_ends = 32,
    overlapped = 64
  };

  static constexpr int most_passes = 8;

  int radices[most_passes + 1];  ///< then 0; with none at all, the FFT decimates in frequency
  int choices;

  constexpr bool operator==(const sketch&) const = default;
  constexpr bool has(choice c) const { return (choices & c) != 0; }
  constexpr int passes() const {
    int count = 0;
    while (radices[count] != 0) ++count;
    return count;
  }
};

/// The complex numbers in a vector of the first pass, and of the others.
constexpr int first_width(const machine& m, int choices) {
  return (choices & (sketch::first_interleaved | sketch::all_interleaved)) != 0 ? m.lanes / 2 : m.lanes;
}
constexpr int later_width(const machine& m, int choices) {
  return (choices & sketch::all_interleaved) != 0 ? m.lanes / 2 : m.lanes;
}

/// With one number in a vector there are so many shuffles that constant expressions would no longer fit.
constexpr bool can_interleave(const machine& m) { return m.lanes > 2; }

/// Whether the kernel is one FFT of small factors, all of whose bins are wanted in no fixed arithmetic.
constexpr bool can_be_sketched(const spec& s) {
  const bool is_one_fft = reduction_of(s) == reduction::complex_fft ||
                          (s.n % 2 == 0 && reduction_of(s) != reduction::extension && !is_block(s));
  return is_one_fft && s.method == method::automatic && s.keep == 0 && !s.fixed_point && !s.reproducible &&
         is_smooth(s.n);
}

constexpr bool has_ends_to_fuse(const spec& s) {
  return (reduction_of(s) == reduction::mdct && !s.inverse) || core_type(s) == 2;
}

/// Whether the last pass can take its blocks in pairs. That halves its outer loop.
constexpr bool can_be_mirrored(const sketch& k, const machine& m) {
  constexpr int longest_radix = 12;  // two longer butterflies spill more than the stage that they save
  if (k.radices[k.passes() - 1] > longest_radix) return false;
  const int run = later_width(m, k.choices);
  int blocks = k.radices[0] / run;
  for (int i = 1; i + 1 < k.passes(); ++i) blocks *= k.radices[i];
  return loops_over(blocks, run, k.radices[0], k.radices[1]).outer % 2 == 0;
}

/// A loop that works in place must not overlap its vectors, so the first radix must fill whole ones.
constexpr bool is_sound(const sketch& k, const machine& m) {
  if (k.has(sketch::unrolled)) return !k.has(sketch::mirrored);
  return k.radices[0] % later_width(m, k.choices) == 0 && (!k.has(sketch::mirrored) || can_be_mirrored(k, m));
}

constexpr route route_from(const spec& s, const machine& m, const sketch& k) {
  const int n = inner_length(s);
  route r = plain_route(s.method, m, k.has(sketch::unrolled) ? storage::registers : storage::shared_scratch);
  r.paired_order = is_all_pairs(s) && !m.moves_parts && m.lanes > m.cheap_lanes &&
                   !k.has(sketch::all_interleaved) && n / k.radices[0] % first_width(m, k.choices) == 0;
  r.overlaps = k.has(sketch::overlapped);
  r.fuses_ends = k.has(sketch::fused_ends);

  const interleaving parts = k.has(sketch::all_interleaved)     ? interleaving::all
                             : k.has(sketch::first_interleaved) ? interleaving::first_pass
                                                                : interleaving::none;
  fft_route fft{n, 1, {}, 0, decimation::in_time, parts, k.has(sketch::two_twiddles)};
  // Interleaved, the contracted butterfly also has the fewest shuffles.
  const auto butterfly_of = [&](int pass) {
    const bool is_interleaved =
        parts == interleaving::all || (parts == interleaving::first_pass && pass == 0);
    return m.pays_for_copies && !is_interleaved ? butterfly::straight_line : butterfly::multiply_adds;
  };
  for (int i = 0; i < k.passes(); ++i) fft.passes.push({k.radices[i], butterfly_of(i), placing::in_place});
  fft.passes.at[0].placing = placing::sorted;
  // The parts of a DCT-4 run to both ends. Unless the last pass is mirrored, a further stage moves them.
  placing& last = fft.passes.end()[-1].placing;
  if (core_type(s) != 4 || k.has(sketch::unrolled)) last = placing::sorted;
  if (k.has(sketch::mirrored)) last = placing::mirrored;
  r.ffts.push(fft);
  return r;
}

}  // namespace cosmith::detail
