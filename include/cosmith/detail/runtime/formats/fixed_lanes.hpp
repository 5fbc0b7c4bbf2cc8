#pragma once

#include <cosmith/detail/runtime/formats/fixed_point.hpp>
#include <cosmith/detail/runtime/formats/vector.hpp>

// `fixed_arithmetic` in vectors, with the same bits.

namespace cosmith::detail::inline COSMITH_ISA {

template <class Sample, fixed_format Format, int Lanes>
struct fixed_lanes;

#if COSMITH_VECTOR_BYTES > 0
/// The products of the low halves of 64-bit lanes, as signed numbers. x86 has no other widening product.
template <class Pairs>
COSMITH_INLINE void multiply_low_halves(Pairs& product, const Pairs& a, const Pairs& b) {
#if COSMITH_GUIDE_GCC && (defined(__AVX2__) || !defined(__AVX__))
  if constexpr (sizeof a >= 32) {
    __asm__("vpmuldq {%2, %1, %0|%0, %1, %2}" : "=v"(product) : "%v"(a), "vm"(b));
    return;
  }
#endif
  product = (a << 32 >> 32) * (b << 32 >> 32);
}

template <class Sample, fixed_format Format, int Lanes>
struct fixed_lanes {
  using word = wide_word<Sample>;
  using entry = std::int32_t;
  using words = vector_of<word, Lanes>;

  struct factor {
    words raw;
  };

  struct value {
    words raw;

    COSMITH_INLINE value operator+(const value& b) const { return {raw + b.raw}; }
    COSMITH_INLINE value operator-(const value& b) const { return {raw - b.raw}; }
    COSMITH_INLINE value operator-() const { return {-raw}; }

    COSMITH_INLINE value operator*(const factor& c) const {
      value product;
      multiply(product.raw, raw, c.raw, std::make_integer_sequence<int, Lanes>{});
      return product;
    }
  };

  template <int Width>
  COSMITH_INLINE static void constant(factor& c, const entry* from) {
    vector_of<entry, Lanes> entries;
    load_lanes<Width>(entries, from);
    if constexpr (std::is_same_v<word, entry>)
      c.raw = entries;
    else
      convert_lanes(c.raw, entries);
  }

  template <class Samples>
  COSMITH_INLINE static void from_samples(value& v, const Samples& samples) {
    convert_lanes(v.raw, samples);
    shift_right<-Format.input_shift>(v.raw);
  }

  template <class Samples>
  COSMITH_INLINE static void into_samples(Samples& samples, const value& v) {
    words rounded = v.raw;
    shift_right<Format.output_shift>(rounded);
    raise_lanes_to(rounded, std::numeric_limits<Sample>::min());
    lower_lanes_to(rounded, std::numeric_limits<Sample>::max());
    convert_lanes(samples, rounded);
  }

 private:
  using pairs = vector_of<i64, int{sizeof(words) / sizeof(i64)}>;
  using bits = vector_of<u64, lane_count<pairs>>;
  static constexpr int point = Format.fraction_bits;
  static constexpr i64 half = i64{1} << (point - 1);

  /// Each lane as `fixed_factor` computes it.
  template <int... Lane>
  COSMITH_INLINE static void multiply(words& product, const words& a, const words& c,
                                      std::integer_sequence<int, Lane...> /*lanes*/) {
    pairs low, high;
    const auto x = __builtin_bit_cast(pairs, a), y = __builtin_bit_cast(pairs, c);
    multiply_low_halves(low, x, y);
    if constexpr (sizeof(word) == 8) {
      // With a signed low half, the high one is a/2^32 rounded to nearest.
      multiply_low_halves(high, __builtin_bit_cast(pairs, __builtin_bit_cast(bits, x + (i64{1} << 31)) >> 32),
                          y);
      product = (high << (32 - point)) + ((low + half) >> point);
    } else {
      multiply_low_halves(high, __builtin_bit_cast(pairs, __builtin_bit_cast(bits, x) >> 32),
                          __builtin_bit_cast(pairs, __builtin_bit_cast(bits, y) >> 32));
      const auto even = __builtin_bit_cast(words, __builtin_bit_cast(bits, low + half) >> point);
      const auto odd = __builtin_bit_cast(words, __builtin_bit_cast(bits, high + half) << (32 - point));
      permute<(Lane % 2 == 0 ? Lane : Lanes + Lane)...>(product, even, odd);
    }
  }
};
#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
