#pragma once

#include <cosmith/detail/runtime/formats/block_floating.hpp>

// `pass_arithmetic<short_fraction>` on one complex number at a time, which is loaded, shifted, rotated,
// measured and stored as one word.

namespace cosmith::detail::inline COSMITH_ISA {

/// A number in both its forms. The compiler drops the one that nothing uses.
struct packed_words {
  std::int32_t re;
  std::int32_t im;
  packed_pair samples;  ///< without the widening, where the parts are samples
};

template <>
struct block_scale<std::int32_t, packed_words> : exponent_state {
  packed_pair bits = 0;  ///< in each half, those that differ from the bit below

  COSMITH_INLINE void measure(const packed_words& z) { bits |= z.samples ^ z.samples << 1; }

  COSMITH_INLINE void rescale(int filled_bits, int most_up, int most_down, int narrowing, int widening) {
    const auto length = static_cast<int>(std::bit_width(((bits | bits >> 16) & 0xffff) >> 1));
    exponent_state::rescale(length, filled_bits, most_up, most_down, narrowing, widening);
    bits = 0;
  }

  template <bool Raises, bool Lowers, int Widening, int Half>
    requires(!Lowers)
  COSMITH_INLINE void shift_in(packed_words& z) const {
    // The sign bits that leave the lower half must not enter the upper one.
    if constexpr (Raises)
      z.samples = z.samples << (up - Widening) & (0xffff0000U << (up - Widening) | 0xffff);
    z.re = scaled_half<0, 1 << Widening, Half>(z.samples);
    z.im = scaled_half<1, 1 << Widening, Half>(z.samples);
  }

  template <int Narrowing, int Half>
  COSMITH_INLINE static void shift_out(packed_words& z) {
    z.samples = pack_halves<Narrowing>(z.re + Half, z.im + Half);
  }
};

struct packed_arithmetic {
  using word = std::int32_t;
  using entry = std::int16_t;
  static constexpr int lanes = 2;

  struct factor {
    packed_pair raw;
  };

  struct value {
    packed_words raw;

    COSMITH_INLINE static value of(word re, word im) {
      return {{re, im, pack_halves<short_fraction_bits>(re, im)}};
    }

    COSMITH_INLINE value operator+(const value& b) const { return of(raw.re + b.raw.re, raw.im + b.raw.im); }
    COSMITH_INLINE value operator-(const value& b) const { return of(raw.re - b.raw.re, raw.im - b.raw.im); }
    COSMITH_INLINE value operator-() const { return of(-raw.re, -raw.im); }
    COSMITH_INLINE value operator*(const factor& c) const {
      return of((raw.re >> short_fraction_bits) * lower_half(c.raw),
                (raw.im >> short_fraction_bits) * upper_half(c.raw));
    }
  };

  /// z was read, and so has its samples.
  COSMITH_INLINE static void rotate(value& result, const value& z, const factor& w) {
    result = value::of(real_product(z.raw.samples, w.raw), imaginary_product(z.raw.samples, w.raw));
  }

  template <int Width>
  COSMITH_INLINE static void constant(factor& c, const entry* from) {
    c.raw = pair_at<Width>(from);
  }

  template <int Width>
  COSMITH_INLINE static void load(value& v, const auto* from) {
    v = unpacked(pair_at<Width>(from));
  }

  template <int Width, class Place>
  COSMITH_INLINE static void gather(value& v, const Place& place) {
    v = unpacked(pack_halves<0>(*place(0), *place(1)));
  }

  template <int Width, class Sample>
  COSMITH_INLINE static void store(Sample* to, const value& v) {
    if constexpr (Width == 2 && is_little_endian)
      __builtin_memcpy(to, &v.raw.samples, sizeof v.raw.samples);
    else
      scatter<Width>([&](int lane) { return to + lane; }, v);
  }

  template <int Width, class Place>
  COSMITH_INLINE static void scatter(const Place& place, const value& v) {
    *place(0) = static_cast<std::int16_t>(lower_half(v.raw.samples));
    if constexpr (Width == 2) *place(1) = static_cast<std::int16_t>(upper_half(v.raw.samples));
  }

  template <u64 Low, u64 High>
  COSMITH_INLINE static void shuffle(value& v, const value& left, const value& right) {
    const word parts[] = {0, left.raw.re, left.raw.im, right.raw.re, right.raw.im};
    constexpr int even = lane_mask{Low, High}[0], odd = lane_mask{Low, High}[1];
    v = value::of(parts[1 + even], parts[1 + odd]);
  }

 private:
  static constexpr bool is_little_endian = std::endian::native == std::endian::little;

  COSMITH_INLINE static value unpacked(packed_pair z) { return {{lower_half(z), upper_half(z), z}}; }

  template <int Width>
  COSMITH_INLINE static packed_pair pair_at(const auto* from) {
    if constexpr (Width == 1 || !is_little_endian) return pack_halves<0>(from[0], from[Width - 1]);
    packed_pair both;
    __builtin_memcpy(&both, from, sizeof both);
    return both;
  }
};

}  // namespace cosmith::detail::inline COSMITH_ISA
