#pragma once

#include <cosmith/detail/codegen/integers/fixed_format.hpp>
#include <cosmith/detail/support/platform.hpp>

namespace cosmith::detail::inline COSMITH_ISA {

/// A constant with `FractionBits` bits after the point.
template <int FractionBits>
struct fixed_factor {
  std::int32_t bits;

  COSMITH_INLINE friend constexpr std::int32_t operator*(std::int32_t a, fixed_factor c) {
    return static_cast<std::int32_t>((i64{a} * c.bits + half) >> FractionBits);
  }

  /// In two halves, because 32-bit targets have no wider product.
  COSMITH_INLINE friend constexpr i64 operator*(i64 a, fixed_factor c) {
    return (a >> 32) * c.bits * (i64{1} << (32 - FractionBits)) +
           (((a & 0xffffffff) * c.bits + half) >> FractionBits);
  }

  static constexpr i64 half = i64{1} << (FractionBits - 1);
};

/// Rounds to nearest. A negative count shifts to the left. V is an integer, or a vector of them.
template <int Bits, class V>
COSMITH_INLINE constexpr void shift_right(V& v) {
  if constexpr (Bits <= 0 && std::is_integral_v<V>)
    v = v * (V{1} << -Bits);  // nvcc refuses to shift a negative number in a constant expression
  else if constexpr (Bits <= 0)
    v = v << -Bits;
  else
    v = ((v >> (Bits - 1)) + 1) >> 1;
}

template <class Sample, class V>
COSMITH_INLINE constexpr void saturate(V& v) {
  constexpr std::int32_t top = INT32_MAX >> (32 - 8 * sizeof(Sample));
  v = v > top ? top : v;
  v = v < -top - 1 ? -top - 1 : v;
}

template <class Sample>
using wide_word = std::conditional_t<sizeof(Sample) == 2, std::int32_t, i64>;

template <class Sample, fixed_format Format>
struct fixed_arithmetic {
  using value = wide_word<Sample>;
  using word = value;
  using entry = std::int32_t;
  using factor = fixed_factor<Format.fraction_bits>;

  template <int Width>
  COSMITH_INLINE static constexpr void load(value& v, const word* from) {
    v = *from;
  }

  template <int Width>
  COSMITH_INLINE static constexpr void load(value& v, const Sample* from) {
    v = *from;
    shift_right<-Format.input_shift>(v);
  }

  template <int Width>
  COSMITH_INLINE static constexpr void store(word* to, value v) {
    *to = v;
  }

  /// Only +1.0 itself, or a rounding error at full scale, ever saturates.
  template <int Width>
  COSMITH_INLINE static constexpr void store(Sample* to, value v) {
    shift_right<Format.output_shift>(v);
    saturate<Sample>(v);
    *to = static_cast<Sample>(v);
  }

  template <int Width>
  COSMITH_INLINE static constexpr void constant(factor& c, const entry* from) {
    c.bits = *from;
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
