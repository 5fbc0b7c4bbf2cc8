#pragma once

#include <bit>
#include <concepts>
#include <cosmith/detail/codegen/meaning.hpp>
#include <cosmith/detail/plan/scaling.hpp>
#include <cosmith/detail/runtime/formats/vector.hpp>
#include <cosmith/detail/runtime/isa/arm_dsp.hpp>
#include <type_traits>

// The arithmetic of block floating point. plan/scaling.hpp places its shifts.

namespace cosmith::detail::inline COSMITH_ISA {

/// The upper word of a 32 × 32-bit product, rounded. It waits to see whether a sum follows.
struct upper_product {
  std::int32_t a;
  std::int32_t c;

  COSMITH_INLINE constexpr std::int32_t operator+(std::int32_t addend) const {
#if COSMITH_ARM_DSP
    if (!COSMITH_IS_CONSTANT_EVALUATED()) return arm_smmlar(a, c, addend);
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
};

/// A constant of at most ½, with 32 bits after the point.
struct half_fraction {
  std::int32_t bits;

  COSMITH_INLINE friend constexpr upper_product operator*(std::int32_t a, half_fraction c) {
    return {a, c.bits};
  }
};

/// A constant of a short product. The other side is a sum of widened samples, so no bit is lost.
struct short_fraction {
  std::int16_t bits;

  COSMITH_INLINE friend constexpr std::int32_t operator*(std::int32_t a, short_fraction c) {
    return (a >> short_fraction_bits) * c.bits;
  }
};

/// Works in 32-bit words. The shifts see to it that nothing overflows, and that results fit a sample.
template <class Factor>
struct pass_arithmetic {
  using value = std::int32_t;
  using word = value;
  using entry = decltype(Factor::bits);
  using factor = Factor;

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

/// `pass_arithmetic<short_fraction>` in vectors.
template <int Lanes>
struct short_pass_lanes;

#if COSMITH_VECTOR_BYTES > 0
template <int Lanes>
struct short_pass_lanes {
  using word = std::int32_t;
  using entry = std::int16_t;
  using value = integer_lanes<vector_of<word, Lanes>>;

  struct factor {
    vector_of<word, Lanes> raw;

    COSMITH_INLINE friend value operator*(const value& a, const factor& c) {
      return {(a.raw >> short_fraction_bits) * c.raw};
    }
  };

  template <int Width>
  COSMITH_INLINE static void constant(factor& c, const entry* from) {
    vector_of<entry, Lanes> entries;
    load_lanes<Width>(entries, from);
    convert_lanes(c.raw, entries);
  }

  COSMITH_INLINE static void from_samples(value& v, const auto& samples) { convert_lanes(v.raw, samples); }
  COSMITH_INLINE static void into_samples(auto& samples, const value& v) { convert_lanes(samples, v.raw); }
};
#endif

/// The state of a call in block floating point, and what its instructions do to `Words`: one integer, or a
/// vector of them. A constant expression passes all its lanes at once, since each call counts against it.
template <class Word, class Words = Word>
struct block_scale : exponent_state {
  Words bits{};  ///< those that the numbers so far need beside their signs

  COSMITH_INLINE constexpr void measure(const auto&... v) {
    ((bits |= v ^ (v >> (8 * sizeof(Word) - 1))), ...);
  }

  COSMITH_INLINE constexpr void rescale(int filled_bits, int most_up, int most_down, int narrowing,
                                        int widening) {
    Word all = 0;
    if constexpr (std::is_integral_v<Words>)
      all = bits;
    else
      for (int lane = 0; lane < int{sizeof bits / sizeof all}; ++lane) all |= bits[lane];
    exponent_state::rescale(static_cast<int>(std::bit_width(static_cast<std::make_unsigned_t<Word>>(all))),
                            filled_bits, most_up, most_down, narrowing, widening);
    bits = Words{};
  }

  /// For constant expressions, which never round early. As unsigned, since nvcc refuses to shift a negative
  /// number there.
  constexpr void shift(std::same_as<Word> auto&... v) const {
    ((v = static_cast<Word>(static_cast<std::make_unsigned_t<Word>>(v) << up) >> down), ...);
  }

  static constexpr void narrow(int by, auto&... v) { ((v = (v + (1 << by >> 1)) >> by), ...); }

  // The same for machine code.

  template <bool Raises, bool Lowers, int Widening, int Half>
  COSMITH_INLINE void shift_in(Words& v) const {
    if constexpr (std::is_integral_v<Words>)  // so that the compiler cancels the widening against a product
      v = (v << (Raises ? up - Widening : 0) >> (Lowers ? down : 0)) * (1 << Widening) + Half;
    else
      v = (v << (Raises ? up : Widening) >> (Lowers ? down : 0)) + Half;
  }

  template <int Narrowing, int Half>
  COSMITH_INLINE static void shift_out(Words& v) {
    v = (v + Half) >> Narrowing;
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
