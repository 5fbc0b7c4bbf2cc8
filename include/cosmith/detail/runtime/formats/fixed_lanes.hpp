#pragma once

#include <cosmith/detail/runtime/formats/fixed_point.hpp>
#include <cosmith/detail/runtime/formats/vector.hpp>

// `fixed_arithmetic` in vectors, with the same bits.

namespace cosmith::detail::inline COSMITH_ISA {

template <class Sample, fixed_format Format, int Lanes>
struct fixed_lanes;

#if COSMITH_VECTOR_BYTES > 0
template <int Left, class Words, class Samples>
COSMITH_INLINE void widen_lanes(Words& words, const Samples& samples) {
  convert_lanes(words, samples);
  shift_right<-Left>(words);
}

/// It rounds and saturates.
template <int Right, class Samples, class Words>
COSMITH_INLINE void narrow_lanes(Samples& samples, const Words& words) {
  Words rounded = words;
  shift_right<Right>(rounded);
  raise_lanes_to(rounded, std::numeric_limits<lane_type<Samples>>::min());
  lower_lanes_to(rounded, std::numeric_limits<lane_type<Samples>>::max());
  convert_lanes(samples, rounded);
}

template <class Sample, fixed_format Format, int Lanes>
struct fixed_lanes {
  using word = wide_word<Sample>;
  using entry = std::int32_t;
  using words = vector_of<word, Lanes>;

  using value = integer_lanes<words>;

  struct factor {
    words raw;

    COSMITH_INLINE friend value operator*(const value& a, const factor& c) {
      value product;
      multiply_rounded<Format.fraction_bits, Format.operands_have_room>(product.raw, a.raw, c.raw,
                                                                        lanes_of<words>{});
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
    widen_lanes<Format.input_shift>(v.raw, samples);
  }

  template <class Samples>
  COSMITH_INLINE static void into_samples(Samples& samples, const value& v) {
    narrow_lanes<Format.output_shift>(samples, v.raw);
  }
};
#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
