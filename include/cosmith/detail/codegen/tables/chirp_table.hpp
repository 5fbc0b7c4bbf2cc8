#pragma once

#include <cosmith/detail/numbers/terms/evaluator.hpp>
#include <cosmith/detail/support/stored.hpp>

// The spectrum of a chirp, computed by the compiler: once, for every variant and every kernel that needs it.

namespace cosmith::detail {

template <int N, int Length, ring_source Numbers>
struct chirp_table {
  using number = chirp_number_of<std::remove_cvref_t<decltype(Numbers::ring())>>;
  using value_type = complex_of<number>;
  static constexpr chirp_transform transform{N, Length};
  static constexpr int piece_size = transform.piece_size();

  template <int Period>
  struct spokes : table_of<value_type, 2 * unit_circle<number>::spokes_for(Period)> {
    static constexpr void fill(value_type* out, int /*first*/, int /*last*/) {
      auto&& ring = Numbers::ring();
      unit_circle<number>::fill(ring, Period, out);
    }
  };

  template <int Period>
  static constexpr unit_circle<number> circle() {
    return {Period, tabulated<spokes<Period>>().at};
  }

  struct kernel : table_of<value_type, Length, piece_size> {
    static constexpr void fill(value_type* out, int first, int last) {
      auto&& ring = Numbers::ring();
      transform.fill_kernel(ring, circle<2 * N>(), out, {first, last});
    }
  };

  template <int Pass>
  struct after : table_of<value_type, Length, piece_size> {
    static constexpr void fill(value_type* out, int first, int /*last*/) {
      using before = std::conditional_t<Pass == 0, kernel, after<Pass - 1>>;
      transform.fill_pass(Pass, circle<Length>(), pieces_of<before>().at, first / piece_size, out);
    }
  };

  static constexpr chirp_spectrum<number> values() {
    if constexpr (N == 0)
      return {};
    else
      return {pieces_of<after<transform.passes() - 1>>().at, piece_size, Length};
  }
};

/// Never called. GCC frees the litter of constant evaluation only between the functions that it instantiates
/// at the end of a file, in the order in which they were named. So to name each pass ahead of its users saves
/// gigabytes.
template <class Pass>
void compute_ahead() {
  static_cast<void>(pieces_of<Pass>());
}

template <class Table, int... Pass>
auto name_each_pass(std::integer_sequence<int, Pass...> /*passes*/) {
  (static_cast<void>(&compute_ahead<typename Table::template after<Pass>>), ...);
}

struct real_numbers {
  static constexpr real_ring ring() { return {}; }
};

template <class Field>
struct field_numbers {
  static constexpr const prime_field& ring() { return Field::value; }
};

}  // namespace cosmith::detail
