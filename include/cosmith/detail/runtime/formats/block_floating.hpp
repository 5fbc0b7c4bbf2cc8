#pragma once

#include <bit>
#include <cosmith/detail/support/arithmetic.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <type_traits>

// Block floating point: before each pass over the data, shift it so that the pass can just not overflow.

namespace cosmith::detail {

/// By how many bits, at most, a pass makes its intermediates and its results longer than its inputs.
struct growth {
  int inside;
  int results;
};

constexpr growth joined(const growth& a, const growth& b) {
  return {larger(a.inside, b.inside), larger(a.results, b.results)};
}

inline namespace COSMITH_ISA {

/// The bits that a number needs beside its sign. They can be gathered with an OR.
template <class Word>
COSMITH_INLINE constexpr Word significant_bits(Word v) {
  return static_cast<Word>(v ^ (v >> (8 * sizeof v - 1)));
}

template <class Word>
COSMITH_INLINE constexpr int bit_length(Word bits) {
  return static_cast<int>(std::bit_width(static_cast<std::make_unsigned_t<Word>>(bits)));
}

/// The upper word of a 32 × 32-bit product, rounded. It waits to see whether a sum follows.
struct upper_product {
  std::int32_t a;
  std::int32_t c;

  COSMITH_INLINE constexpr std::int32_t operator+(std::int32_t addend) const {
#if defined(__ARM_FEATURE_DSP) && !defined(__aarch64__) && COSMITH_GNU
    if (!COSMITH_IS_CONSTANT_EVALUATED()) return on_arm(addend);
#endif
#if defined(__thumb__) && !defined(__thumb2__)
    return in_halves(a, c) + addend;
#else
    return static_cast<std::int32_t>((i64{a} * c + (i64{1} << 31)) >> 32) + addend;
#endif
  }

  /// The same from 16-bit halves, for cores with no long multiplication.
  COSMITH_APART static constexpr std::int32_t in_halves(std::int32_t x, std::int32_t y) {
    const std::int32_t x_low = x & 0xffff, y_low = y & 0xffff;
    const auto carry = static_cast<std::int32_t>(
        static_cast<std::uint32_t>(x_low) * static_cast<std::uint32_t>(y_low) >> 16);
    const std::int32_t first = (x >> 16) * y_low + carry + 0x8000,
                       second = x_low * (y >> 16) + (first & 0xffff);
    return (x >> 16) * (y >> 16) + (first >> 16) + (second >> 16);
  }

  // NOLINTNEXTLINE(*-explicit-*)
  COSMITH_INLINE constexpr operator std::int32_t() const { return *this + std::int32_t{0}; }

#if defined(__ARM_FEATURE_DSP) && !defined(__aarch64__) && COSMITH_GNU
  COSMITH_INLINE std::int32_t on_arm(std::int32_t addend) const {
    std::int32_t result;
    if (__builtin_constant_p(addend) && addend == 0)
      __asm__("smmulr %0, %1, %2" : "=r"(result) : "r"(a), "r"(c));
    else
      __asm__("smmlar %0, %1, %2, %3" : "=r"(result) : "r"(a), "r"(c), "r"(addend));
    return result;
  }
#endif
};

/// A constant of at most ½, with 32 bits after the point.
struct half_fraction {
  std::int32_t bits;

  COSMITH_INLINE friend constexpr upper_product operator*(std::int32_t a, half_fraction c) {
    return {a, c.bits};
  }
};

/// Works in 32-bit words. A `pass_scaling` sees to it that nothing overflows, and that results fit a Sample.
template <class Sample>
struct pass_arithmetic {
  using value = std::int32_t;
  using word = value;
  using entry = std::int32_t;
  using factor = half_fraction;

  template <int Width>
  COSMITH_INLINE static constexpr void load(value& v, const Sample* from) {
    v = *from;
  }

  template <int Width>
  COSMITH_INLINE static constexpr void store(Sample* to, value v) {
    *to = static_cast<Sample>(v);
  }

  template <int Width>
  COSMITH_INLINE static constexpr void constant(factor& c, const entry* from) {
    c.bits = *from;
  }
};

/// The shifts of one pass, for data with the significant bits `before`. Q15 is always shifted up into its
/// words. Q31 can need that only at the start.
template <class Sample, int Inside, int Results, bool IsFirst, bool IsLast>
class pass_scaling {
 public:
  COSMITH_INLINE constexpr explicit pass_scaling(std::int32_t before)
      : up_(IsFirst || sizeof(Sample) == 2 ? larger(0, 31 - Inside - bit_length(before)) : 0),
        down_(sizeof(Sample) == 2 ? 0 : larger(0, bit_length(before) + Inside - 31)) {}

  COSMITH_INLINE constexpr void on_load(std::int32_t& v) const {
    v = static_cast<std::int32_t>(static_cast<std::uint32_t>(v) << up_) >> down_;
  }

  COSMITH_INLINE constexpr std::int32_t on_store(std::int32_t v) {
    if constexpr (narrowing > 0) v = (v + (1 << (narrowing - 1))) >> narrowing;
    if constexpr (!IsLast) after |= significant_bits(v);
    return v;
  }

  /// What the pass adds to the exponent.
  COSMITH_INLINE constexpr int exponent() const { return down_ + narrowing - up_; }

  std::int32_t after = 0;

 private:
  static constexpr int narrowing = sizeof(Sample) == 2 ? 16 - (Inside - Results) : 0;
  int up_;
  int down_;
};

}  // namespace COSMITH_ISA

}  // namespace cosmith::detail
