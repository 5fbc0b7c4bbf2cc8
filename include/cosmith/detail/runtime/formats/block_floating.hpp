#pragma once

#include <bit>
#include <concepts>
#include <cosmith/detail/codegen/meaning.hpp>
#include <cosmith/detail/support/arithmetic.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <type_traits>

// The arithmetic of block floating point. plan/scaling.hpp places its shifts.

namespace cosmith::detail::inline COSMITH_ISA {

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

/// Works in 32-bit words. The shifts see to it that nothing overflows, and that results fit a sample.
struct pass_arithmetic {
  using value = std::int32_t;
  using word = value;
  using entry = std::int32_t;
  using factor = half_fraction;

  template <int Width>
  COSMITH_INLINE static constexpr void load(value& v, const auto* from) {
    v = *from;
  }

  template <int Width, class Sample>
  COSMITH_INLINE static constexpr void store(Sample* to, value v) {
    *to = static_cast<Sample>(v);
  }

  template <int Width>
  COSMITH_INLINE static constexpr void constant(factor& c, const entry* from) {
    c.bits = *from;
  }
};

/// The state of a call in block floating point, and what its instructions do to `Words`: one integer, or a
/// vector of them. A constant expression passes all its lanes at once, since each call counts against it.
template <class Word, class Words = Word>
struct block_scale : exponent_state {
  Words bits{};  ///< those that the numbers so far need beside their signs

  COSMITH_INLINE constexpr void measure(const auto&... v) {
    ((bits |= v ^ (v >> (8 * sizeof(Word) - 1))), ...);
  }

  COSMITH_INLINE constexpr void rescale(int filled_bits, int most_up, int most_down, int narrowing) {
    Word all = 0;
    if constexpr (std::is_integral_v<Words>)
      all = bits;
    else
      for (int lane = 0; lane < int{sizeof bits / sizeof all}; ++lane) all |= bits[lane];
    exponent_state::rescale(static_cast<int>(std::bit_width(static_cast<std::make_unsigned_t<Word>>(all))),
                            filled_bits, most_up, most_down, narrowing);
    bits = Words{};
  }

  /// As unsigned, since nvcc refuses to shift a negative number in a constant expression.
  template <bool Raises = true, bool Lowers = true>
  COSMITH_INLINE constexpr void shift(std::same_as<Word> auto&... v) const {
    ((v = static_cast<Word>(static_cast<std::make_unsigned_t<Word>>(v) << (Raises ? up : 0)) >>
          (Lowers ? down : 0)),
     ...);
  }

  template <bool Raises, bool Lowers>
    requires(!std::is_integral_v<Words>)
  COSMITH_INLINE void shift(Words& v) const {
    v = v << (Raises ? up : 0) >> (Lowers ? down : 0);
  }

  COSMITH_INLINE static constexpr void narrow(int by, auto&... v) { ((v = (v + (1 << by >> 1)) >> by), ...); }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
