#pragma once

#include <cosmith/detail/numbers/terms/chirp_spectrum.hpp>
#include <cosmith/detail/support/tabulate.hpp>

namespace cosmith::detail {

/// Numbers has a `ring()`: the reals, or a field.
template <int N, int Length, class Numbers>
struct chirp_table {
  using number = chirp_number_of<std::remove_cvref_t<decltype(Numbers::ring())>>;
  static constexpr chirp_transform transform{N, Length};

  struct cosines {
    using value_type = number;
    static constexpr int size = Length / 4 + 1, piece_size = 8192;
    static constexpr void fill(number* out, int first, int last) {
      auto&& ring = Numbers::ring();
      transform.fill_cosines(ring, out, first, last);
    }
  };

  struct chirp {
    using value_type = complex_of<number>;
    static constexpr int size = N, piece_size = 4096;
    static constexpr void fill(value_type* out, int first, int last) {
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

}  // namespace cosmith::detail
