#pragma once

#include <cosmith/detail/runtime/formats/fixed_point.hpp>
#include <cosmith/detail/runtime/formats/vector.hpp>

// `fixed_arithmetic` in vectors, with the same bits.

namespace cosmith::detail::inline COSMITH_ISA {

template <class Sample, fixed_format Format, int Lanes>
struct fixed_lanes;

#if COSMITH_VECTOR_BYTES > 0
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
      multiply_rounded<Format.fraction_bits>(product.raw, a.raw, c.raw, lanes_of<words>{});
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
};
#endif

}  // namespace cosmith::detail::inline COSMITH_ISA
