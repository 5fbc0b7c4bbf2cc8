#pragma once

#include <cosmith/detail/planner/line_routes.hpp>

// The route of a 2-D FFT that goes in passes over its rows and columns. The unit is one vector instruction.

namespace cosmith::detail {

/// Any other block is a batch of transforms along its rows, and one down its columns. So are integers, whose
/// two axes are scaled apart.
constexpr bool goes_in_planes(const spec& s) {
  return is_block(s) && is_fourier(s) && s.method == method::automatic && !s.fixed_point && is_smooth(s.n) &&
         is_smooth(s.rows) && (s.kind == kind::fft_2d || s.n % 2 == 0);
}

/// Of the complex FFT inside it.
constexpr int plane_columns(const spec& s) { return s.kind == kind::fft_2d ? s.n : s.n / 2; }

/// Scalar code does not know the size of its numbers, and counts them as doubles.
constexpr int reals_in_cache_line(const machine& m) { return 4 * larger(m.cheap_lanes, 2); }

/// In reals. A gap keeps a column from falling in few sets of the cache.
constexpr int image_pitch(int columns, const route& r) {
  const int line = reals_in_cache_line(r.machine);
  return 2 * columns + (!is_unrolled(r.storage) && 2 * columns % (4 * line) == 0 ? line : 0);
}

/// The columns that go through their passes together. The caller's rows have no gap, and there two cache
/// lines at a time are quicker than one.
constexpr int strip_width(int columns, const route& r, bool ends_in_output) {
  const int wanted = reals_in_cache_line(r.machine) / (ends_in_output ? 1 : 2);
  return !is_unrolled(r.storage) && columns % wanted == 0 ? wanted : columns;
}

struct plane_costs {
  detail::machine machine;
  bool is_interleaved;
  int rows;
  int columns;

  constexpr int numbers_in_vector() const { return machine.lanes / (is_interleaved ? 2 : 1); }

  /// Lanes are filled from the first axis on.
  constexpr int trips(std::initializer_list<int> counts) const {
    int lanes = numbers_in_vector(), product = 1;
    for (const int count : counts) {
      const int tile = smaller(lanes, count);
      product *= divide_up(count, tile);
      lanes /= tile;
    }
    return product;
  }

  /// One trip, with so many shuffles for each vector.
  constexpr int butterfly_cost(const waypoint& radix, bool has_twiddles, int shuffles) const {
    const int parts = is_interleaved ? 1 : 2, vectors = parts * radix.value;
    const int turns = is_interleaved ? (radix.value - 1) / 2 : 0;
    const int twiddles = has_twiddles ? (radix.value - 1) * (is_interleaved ? 3 : twiddle_cost) : 0;
    // Most values of a long butterfly are spilt once, if at all.
    const int spills = spill_cost / 2 * larger(0, vectors + working_registers - machine.registers);
    return radix.arithmetic * parts / 2 + turns + twiddles + vectors * (2 + shuffles) + spills + loop_cost;
  }

  /// To fill a vector from runs of this length.
  constexpr int shuffles_for(int run) const { return ceil_log2(divide_up(numbers_in_vector(), run)); }

  constexpr int row_pass(int done, const waypoint& radix) const {
    const int groups = columns / (done * radix.value), gathering = shuffles_for(done * groups);
    const int scattering = groups > 1 ? smaller(shuffles_for(done), ceil_log2(radix.value)) : gathering;
    return trips({done, groups, rows}) * butterfly_cost(radix, done > 1, gathering + scattering);
  }

  constexpr int column_pass(int done, const waypoint& radix) const {
    const int groups = rows / (done * radix.value);
    const int past_strips = done > 1 && groups > 1 ? 4 : 0;  // a third pass goes over the whole image
    return trips({columns, done, groups}) *
           butterfly_cost(radix, done > 1, 2 * shuffles_for(columns) + past_strips);
  }

  constexpr fft_route passes(int n, int batch,
                             int (plane_costs::*cost_of)(int, const waypoint&) const) const {
    const int longest = larger(largest_prime_factor(n), larger(largest_radix(machine, false),
                                                               machine.compact ? 0 : machine.registers));
    radix_path path = cheapest_path(
        n, longest, [&](int done, const waypoint& radix) { return (this->*cost_of)(done, radix); });
    if (n == 1) path.radices.push(1);
    fft_route chosen{n,
                     batch,
                     {},
                     path.cost,
                     decimation::in_time,
                     is_interleaved ? interleaving::all : interleaving::none,
                     false};
    const butterfly by = machine.lanes > 1 ? butterfly::multiply_adds : butterfly::straight_line;
    for (const int radix : path.radices) chosen.passes.push({radix, by, placing::sorted});
    return chosen;
  }

  constexpr fft_route along_rows() const { return passes(columns, 1, &plane_costs::row_pass); }
  constexpr fft_route down_columns() const { return passes(rows, columns, &plane_costs::column_pass); }
};

/// Where the caller's rows are this many cache lines long, those of a butterfly evict each other. With their
/// parts in two vectors, each line is done with at once.
inline constexpr int lines_that_conflict = 32;

constexpr route plane_route_in(const spec& s, const machine& m, bool may_interleave) {
  const plane_costs costs{m, may_interleave && m.lanes > 2, s.rows, plane_columns(s)};
  plane_costs in_columns = costs;
  if (s.kind == kind::fft_2d && 2 * s.n >= lines_that_conflict * reals_in_cache_line(m))
    in_columns.is_interleaved = false;
  const fft_route along = costs.along_rows(), down = in_columns.down_columns();
  const int untangling = s.kind == kind::rfft_2d ? 12 * costs.trips({costs.columns, s.rows}) + 8 * s.rows : 0;
  const int cost = along.cost + down.cost + untangling;
  route r = plain_route(s.method, m, cost <= unroll_limit(m) / 2 ? storage::registers : storage::scratch);
  r.cost = cost;
  r.ffts.push(along);
  r.ffts.push(down);
  return r;
}

/// Narrower vectors can win where wide ones would be partly empty, or need more shuffles.
constexpr route plane_route(const spec& s, const machine& m, bool may_interleave) {
  route best = plane_route_in(s, m, may_interleave);
  for (int lanes = m.lanes / 2; lanes >= 1 && plane_columns(s) < 2 * lanes; lanes /= 2)
    if (const route narrower = plane_route_in(s, narrowed(m, lanes), may_interleave);
        narrower.cost < best.cost)
      best = narrower;
  return best;
}

}  // namespace cosmith::detail
