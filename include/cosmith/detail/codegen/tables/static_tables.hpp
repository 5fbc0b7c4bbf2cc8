#pragma once

#include <cosmith/detail/codegen/block.hpp>
#include <cosmith/detail/codegen/pipeline.hpp>
#include <cosmith/detail/numbers/real_ring.hpp>
#include <cosmith/detail/numbers/terms/chirp_spectrum.hpp>
#include <cosmith/detail/numbers/terms/evaluator.hpp>
#include <cosmith/detail/numbers/window_tables.hpp>
#include <cosmith/detail/support/stored.hpp>
#include <cosmith/detail/transforms/spec.hpp>

// The tables of a program, computed by the compiler.

namespace cosmith::detail {

/// Calls `put(index, value)` for the entries of a block's table from `first` to `last`, padding apart.
template <class Ring, class Put>
constexpr void evaluate_table(const block& b, evaluator<Ring>& value_of, int first, int last,
                              const Put& put) {
  for (int index = 0; index < 1 << axis_count; ++index) {
    const table_section& section = b.sections[index];
    if (section.row_size == 0) continue;
    for (int row = larger(0, (first - section.start) / section.row_size); row < section.rows; ++row) {
      const int row_start = section.start + row * section.row_size;
      if (row_start >= last) break;
      position trip{};
      for (int axis = 0, rest = row; axis < axis_count; ++axis) {
        if ((index >> axis) % 2 == 0) continue;
        trip.at[axis] = rest % b.loops[axis].trips();
        rest /= b.loops[axis].trips();
      }
      const position tile = b.tile_start(trip);

      for (const constant& c : b.constants) {
        if (c.section != index) continue;
        const lane_pattern& pattern = b.patterns.at[c.pattern];
        const int start = row_start + c.offset, end = smaller(pattern.width, last - start);
        for (int lane = larger(0, first - start); lane < end; ++lane) {
          const int* at = pattern.at[lane].at;
          put(start + lane,
              value_of(lane % 2 == 0 ? c.term : c.odd_term,
                       {{tile.at[0] + at[0], tile.at[1] + at[1], tile.at[2] + at[2], tile.at[3] + at[3]}}));
        }
      }
    }
  }
}

template <int N, int Length, ring_source Numbers>
struct chirp_table {
  using number = chirp_number_of<std::remove_cvref_t<decltype(Numbers::ring())>>;
  static constexpr chirp_transform transform{N, Length};

  struct cosines : table_of<number, Length / 4 + 1, 8192> {
    static constexpr void fill(number* out, int first, int last) {
      auto&& ring = Numbers::ring();
      transform.fill_cosines(ring, out, first, last);
    }
  };

  struct chirp : table_of<complex_of<number>, N, 4096> {
    static constexpr void fill(complex_of<number>* out, int first, int last) {
      auto&& ring = Numbers::ring();
      transform.fill_chirp(ring, out, first, last);
    }
  };

  template <int Pass>
  struct after {
    using value_type = complex_of<number>;
    using before = std::conditional_t<Pass == 0, chirp, after<Pass - 1>>;
    static constexpr int size = Length, piece_size = Pass == 0 ? 1024 : 8192;
    static constexpr void fill(value_type* out, int first, int last) {
      transform.fill_pass(Pass, tabulated<cosines>().at, tabulated<before>().at, out, first, last);
    }
  };

  static constexpr const complex_of<number>* values() {
    if constexpr (N == 0)
      return nullptr;
    else
      return tabulated<after<transform.passes() - 1>>().at;
  }
};

struct real_numbers {
  static constexpr real_ring ring() { return {}; }
};

template <class Field>
struct field_numbers {
  static constexpr const prime_field& ring() { return Field::value; }
};

template <class Source>
inline constexpr chirp_transform chirp_of = chirp_in(plan_of<Source>().constants);

template <class Source, class Numbers>
using chirp_table_of = chirp_table<chirp_of<Source>.n, chirp_of<Source>.length, Numbers>;

template <class Source, int Block, class Window, class Real>
struct real_table : table_of<Real, block_of<Source, Block>().table_size, 4096> {
  static constexpr void fill(Real* out, int first, int last) {
    real_ring ring;
    evaluator<real_ring> value(plan_of<Source>().constants, ring, Window::values(),
                               chirp_table_of<Source, real_numbers>::values());
    evaluate_table(block_of<Source, Block>(), value, first, last,
                   [&](int index, const double_double& x) { out[index - first] = round_to<Real>(x); });
  }
};

/// The first block whose table can serve this one.
template <class Source, int Block, int... Earlier>
constexpr int find_table_owner(std::integer_sequence<int, Earlier...> /*blocks*/) {
  const block* const earlier[] = {&block_of<Source, Earlier>()..., &block_of<Source, Block>()};
  int owner = 0;
  while (owner < Block && !same_table(*earlier[owner], *earlier[Block])) ++owner;
  return owner;
}

template <class Source, int Block>
inline constexpr int table_owner_of =
    find_table_owner<Source, Block>(std::make_integer_sequence<int, Block>{});

template <class Table, std::size_t Alignment>
COSMITH_PRIVATE alignas(Alignment) inline constexpr auto aligned_table = tabulate<Table>();

}  // namespace cosmith::detail
