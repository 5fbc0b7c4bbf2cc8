#pragma once

#include <cosmith/detail/codegen/pipeline.hpp>
#include <cosmith/detail/codegen/tables/chirp_table.hpp>
#include <cosmith/detail/codegen/tables/table.hpp>
#include <cosmith/detail/numbers/real_ring.hpp>
#include <cosmith/detail/numbers/windows.hpp>
#include <cosmith/detail/support/tabulate.hpp>
#include <cosmith/detail/transforms/spec.hpp>

// The tables of a program, computed by the compiler. A Window has `values()`: a pointer to its numbers.

namespace cosmith::detail {

struct no_window {
  static constexpr const double_double* values() { return nullptr; }
};

template <window_spec Shape, int N>
struct builtin_window {
  static constexpr const double_double* values() { return tabulated<whole>().at; }

 private:
  struct kaiser {
    using value_type = double_double;
    static constexpr int size = N / 2 + 1, piece_size = 128;
    static constexpr void fill(double_double* out, int first, int last) {
      for (int j = first; j < last; ++j) *out++ = kaiser_kernel(Shape, j, N);
    }
  };

  struct kaiser_sums {
    using value_type = double_double;
    static constexpr int size = N + 1, piece_size = size;
    static constexpr void fill(double_double* out, int /*first*/, int /*last*/) {
      if constexpr (Shape.shape == window_shape::kaiser_bessel)
        accumulate_kaiser(tabulated<kaiser>().at, N, out);
    }
  };

  struct rising {
    using value_type = double_double;
    static constexpr int size = N, piece_size = 2048;
    static constexpr void fill(double_double* out, int first, int last) {
      real_ring ring;
      for (int i = first; i < last; ++i)
        *out++ = window_value(ring, Shape, i, N, tabulated<kaiser_sums>().at);
    }
  };

  struct whole {
    using value_type = double_double;
    static constexpr int size = 2 * N, piece_size = size;
    static constexpr void fill(double_double* out, int /*first*/, int /*last*/) {
      for (int i = 0; i < size; ++i) out[i] = tabulated<rising>().at[i < N ? i : size - 1 - i];
    }
  };
};

template <int Length>
struct hann_window {
  using value_type = double_double;
  static constexpr int size = Length, piece_size = 4096;

  static constexpr void fill(double_double* out, int first, int last) {
    real_ring ring;
    for (int i = first; i < last; ++i) *out++ = hann_value(ring, i, Length);
  }

  static constexpr const double_double* values() { return tabulated<hann_window>().at; }
};

template <class Source>
inline constexpr chirp_transform chirp_of = chirp_in(plan_of<Source>().constants);

template <class Source, class Numbers>
using chirp_table_of = chirp_table<chirp_of<Source>.n, chirp_of<Source>.length, Numbers>;

template <class Source, int Block, class Window, class Real>
struct real_table {
  using value_type = Real;
  static constexpr int size = block_of<Source, Block>().table_size, piece_size = 4096;

  static constexpr void fill(Real* out, int first, int last) {
    real_ring ring;
    evaluator<real_ring> value(plan_of<Source>().constants, ring, Window::values(),
                               chirp_table_of<Source, real_numbers>::values());
    evaluate_table(block_of<Source, Block>(), value, first, last,
                   [&](int index, const double_double& x) { out[index - first] = round_to<Real>(x); });
  }
};

template <class Source>
using blocks_of = std::make_integer_sequence<int, block_count(plan_of<Source>())>;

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
