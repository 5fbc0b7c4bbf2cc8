#pragma once

#include <cosmith/detail/codegen/meaning.hpp>
#include <cosmith/detail/runtime/ports/transfer.hpp>

namespace cosmith::detail {

inline namespace COSMITH_ISA {

template <class Real>
COSMITH_PRIVATE inline constexpr Real stored_zero = 0;

/// Everything that a block can reach.
template <class A, class In, class Out>
struct operands {
  In in;
  Out out;
  typename A::word* scratch;
  const typename A::entry* table;
};

/// The Unit of `execute` for machine code, in the arithmetic A.
template <class A, space Space, bool SecondRow, int Width, u64 Low, u64 High>
struct native_unit {
  using value = typename A::value;
  using factor = typename A::factor;

  template <class Memory>
  COSMITH_INLINE static void constant(factor& c, const Memory& memory, std::ptrdiff_t index) {
    A::template constant<Width>(c, memory.table + index);
    if constexpr (Low != 0 && Width > 1) A::template shuffle<Low, High>(c, c, c);
  }

  template <class Memory>
  COSMITH_INLINE static void load(value& v, const Memory& memory, std::ptrdiff_t row, std::ptrdiff_t column) {
    if constexpr (Space == space::input)
      load_from<A, Width, SecondRow>(v, memory.in, row, column);
    else if constexpr (Space == space::output)
      load_from<A, Width, SecondRow>(v, memory.out, row, column);
    else
      A::template load<Width>(v, memory.scratch + column);
  }

  template <class Memory>
  COSMITH_INLINE static void store(const value& v, const Memory& memory, std::ptrdiff_t row,
                                   std::ptrdiff_t column) {
    if constexpr (Space == space::output)
      store_to<A, Width, SecondRow>(memory.out, row, column, v);
    else
      A::template store<Width>(memory.scratch + column, v);
  }

  template <class Memory>
  COSMITH_INLINE static void shuffle(value& v, const value& left, const value& right,
                                     const Memory& /*memory*/) {
    A::template shuffle<Low, High>(v, left, right);
  }

  template <class Memory>
  COSMITH_INLINE static void clear(value& v, const Memory& /*memory*/) {
    if constexpr (Low == hidden_zero.low) {
      const auto* place = &stored_zero<typename A::entry>;
      COSMITH_HIDE(place);
      A::template constant<1>(v, place);
    } else {
      v = value{};
    }
  }
};

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
