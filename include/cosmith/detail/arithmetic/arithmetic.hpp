#pragma once

#include <cosmith/detail/arithmetic/fixed_format.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <utility>

// The three kinds of arithmetic that a program runs in. Each names the `value` held in a register, the `word`
// held in scratch and the `factor` held in tables.

namespace cosmith::detail {

inline namespace COSMITH_ISA {

/// One element at a time: a floating-point number, or a user's type.
template <class Element, class Factor>
struct scalar_arithmetic {
  using value = Element;
  using word = Element;
  using factor = Factor;

  template <int Width>
  COSMITH_INLINE static constexpr value load(const Element* from) {
    return *from;
  }

  template <int Width>
  COSMITH_INLINE static constexpr void store(Element* to, const value& v) {
    *to = v;
  }

  template <int Width>
  COSMITH_INLINE static constexpr Factor constant(const Factor* from) {
    return *from;
  }
};

/// A constant with `FractionBits` bits after the point.
template <int FractionBits>
struct fixed_factor {
  std::int32_t bits;

  COSMITH_INLINE friend constexpr std::int32_t operator*(std::int32_t a, fixed_factor c) {
    return static_cast<std::int32_t>((i64{a} * c.bits + half) >> FractionBits);
  }

  /// In two halves, because 32-bit targets have no wider product.
  COSMITH_INLINE friend constexpr i64 operator*(i64 a, fixed_factor c) {
    return ((a >> 32) * c.bits << (32 - FractionBits)) + (((a & 0xffffffff) * c.bits + half) >> FractionBits);
  }

  static constexpr i64 half = i64{1} << (FractionBits - 1);
};

template <class Sample, fixed_format Format>
struct fixed_arithmetic {
  using value = std::conditional_t<sizeof(Sample) == 2, std::int32_t, i64>;
  using word = value;
  using factor = std::int32_t;

  template <int Width>
  COSMITH_INLINE static constexpr value load(const word* from) {
    return *from;
  }

  template <int Width>
  COSMITH_INLINE static constexpr value load(const Sample* from) {
    return shift_right<-Format.input_shift>(*from);
  }

  template <int Width>
  COSMITH_INLINE static constexpr void store(word* to, value v) {
    *to = v;
  }

  /// Only +1.0 itself, or a rounding error at full scale, ever saturates.
  template <int Width>
  COSMITH_INLINE static constexpr void store(Sample* to, value v) {
    constexpr value top = (value{1} << (8 * sizeof(Sample) - 1)) - 1;
    const value rounded = shift_right<Format.output_shift>(v);
    *to = static_cast<Sample>(rounded > top ? top : rounded < -top - 1 ? -top - 1 : rounded);
  }

  template <int Width>
  COSMITH_INLINE static constexpr fixed_factor<Format.fraction_bits> constant(const factor* from) {
    return {*from};
  }

 private:
  template <int Bits>
  COSMITH_INLINE static constexpr value shift_right(value v) {
    if constexpr (Bits <= 0)
      return v << -Bits;
    else
      return ((v >> (Bits - 1)) + 1) >> 1;
  }
};

#if COSMITH_VECTOR_BYTES > 0
template <class Real, int Lanes>
struct vector_of {
  using type [[gnu::vector_size(Lanes * sizeof(Real))]] = Real;
};

template <class Real, class Indices>
struct vector_arithmetic;

template <class Real, int... Lane>
struct vector_arithmetic<Real, std::integer_sequence<int, Lane...>> {
  static constexpr int lanes = sizeof...(Lane);
  using value = typename vector_of<Real, lanes>::type;
  using word = Real;
  using factor = Real;

  template <int Width>
  COSMITH_INLINE static value load(const Real* from) {
    if constexpr (Width == 1) {
      const Real x = *from;
      return value{(static_cast<void>(Lane), x)...};
    } else {
      typename vector_of<Real, Width>::type part;
      __builtin_memcpy(&part, from, sizeof part);
      if constexpr (Width == lanes)
        return part;
      else
        return __builtin_shufflevector(part, part, (Lane % Width)...);
    }
  }

  template <int Width>
  COSMITH_INLINE static void store(Real* to, const value& v) {
    if constexpr (Width == 1)
      *to = v[0];
    else
      store_lanes(to, v, std::make_integer_sequence<int, Width>{});
  }

  template <int Width>
  COSMITH_INLINE static value constant(const Real* from) {
    return load<Width>(from);
  }

  template <u64 Low, u64 High>
  COSMITH_INLINE static value shuffle(const value& left, const value& right) {
    return __builtin_shufflevector(
        left, right, (static_cast<int>((Lane < 8 ? Low : High) >> (Lane % 8 * 8) & 0xff) - 1)...);
  }

 private:
  template <int... First>
  COSMITH_INLINE static void store_lanes(Real* to, const value& v,
                                         std::integer_sequence<int, First...> /*lanes*/) {
    const auto part = __builtin_shufflevector(v, v, First...);
    __builtin_memcpy(to, &part, sizeof part);
  }
};
#else
template <class Real, class Indices>
struct vector_arithmetic;
#endif

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
