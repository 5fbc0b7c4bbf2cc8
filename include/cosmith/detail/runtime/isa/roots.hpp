#pragma once

#include <concepts>
#include <cosmith/detail/runtime/isa/lanes.hpp>
#include <cosmith/detail/support/arithmetic.hpp>
#include <limits>

// Square roots that never call libm, as the compilers' own functions may. Those of `float` and `double` are
// rounded correctly, so every way gives the same bits. No argument is negative.

namespace cosmith::detail::inline COSMITH_ISA {

template <class Real>
concept binary_32_or_64 = std::numeric_limits<Real>::digits == 24 || std::numeric_limits<Real>::digits == 53;

/// Within a few units in the last place, for x from 1 to 4.
template <class Real>
constexpr Real root_by_newton(Real x) {
  Real root = (x + 2) / 3;
  // The guess has 4 good bits, and each step doubles them.
  for (int bits = 4; bits < std::numeric_limits<Real>::digits; bits *= 2) root = (root + x / root) / 2;
  return root;
}

/// With x = m·2^e, the root of m is corrected in integers, by the remainder m - root².
template <binary_32_or_64 Real>
constexpr Real nearest_root(Real x) {
  using bits = std::conditional_t<sizeof(Real) == 4, std::uint32_t, u64>;
  constexpr int point = std::numeric_limits<Real>::digits - 1,
                bias = std::numeric_limits<Real>::max_exponent - 1;
  constexpr bits one = bits{1} << point;
  bits mantissa = __builtin_bit_cast(bits, x) % one;
  int exponent = static_cast<int>(__builtin_bit_cast(bits, x) >> point) & (2 * bias + 1);
  if (exponent > 2 * bias || (exponent == 0 && mantissa == 0)) return x;
  if (exponent == 0)
    for (exponent = 1; mantissa < one; mantissa *= 2) --exponent;
  const int is_odd = (exponent + bias) % 2;
  const bits reduced = mantissa % one | static_cast<bits>(bias + is_odd) << point;

  auto root = static_cast<bits>(root_by_newton(__builtin_bit_cast(Real, reduced)) * static_cast<Real>(one));
  // The remainder is small, so what overflows here does not matter.
  const auto remainder = [&] {
    return static_cast<std::make_signed_t<bits>>(((mantissa | one) << (point + is_odd)) - root * root);
  };
  while (remainder() > static_cast<std::make_signed_t<bits>>(root)) ++root;
  while (-remainder() >= static_cast<std::make_signed_t<bits>>(root)) --root;
  return __builtin_bit_cast(Real, (static_cast<bits>((exponent + bias) / 2 - 1) << point) + root);
}

/// A longer type has no bits to keep.
template <std::floating_point Real>
  requires(!binary_32_or_64<Real>)
constexpr Real nearest_root(Real x) {
  if (!(x > 0 && x <= std::numeric_limits<Real>::max())) return x;
  Real factor = 1;
  for (const int bits : {31, 4, 1}) {
    const auto step = static_cast<Real>(i64{1} << bits);
    for (; x >= step * step; x /= step * step) factor *= step;
    for (; x < 1; x *= step * step) factor /= step;
  }
  return root_by_newton(x) * factor;
}

// Whether the processor has an instruction for the root of a float, and of a double.
#if !COSMITH_GNU || COSMITH_EDG
inline constexpr int bytes_of_hardware_root = 0;
#elif defined(__SSE2_MATH__) || defined(__aarch64__) || defined(__wasm__) || \
    (defined(__ARM_FP) && __ARM_FP & 8) || (defined(__riscv_fsqrt) && __riscv_flen >= 64)
inline constexpr int bytes_of_hardware_root = 8;
#elif defined(__ARM_FP) || defined(__riscv_fsqrt)
inline constexpr int bytes_of_hardware_root = 4;
#else
inline constexpr int bytes_of_hardware_root = 0;
#endif

/// Takes the root of a number, or of each lane, by one instruction. Returns false if there is none.
template <class Real, class V>
COSMITH_INLINE bool take_root_at_once([[maybe_unused]] V& v) {
  [[maybe_unused]] constexpr bool is_single = sizeof(Real) == 4, is_number = sizeof v == sizeof(Real);
  if constexpr (binary_32_or_64<Real> && int{sizeof(Real)} <= bytes_of_hardware_root) {
#if defined(__clang__)
#if __has_builtin(__builtin_elementwise_sqrt)
    v = __builtin_elementwise_sqrt(v);
    return true;
#endif
#elif defined(__SSE2_MATH__)
    if constexpr (is_number && is_single) __asm__("%vsqrtss {%0, %d0|%d0, %0}" : "+x"(v));
    if constexpr (is_number && !is_single) __asm__("%vsqrtsd {%0, %d0|%d0, %0}" : "+x"(v));
    // Unless it is inlined, this function lacks the instructions of a wider variant.
    constexpr bool is_whole = sizeof v >= 16 && (sizeof v <= COSMITH_VECTOR_BYTES || COSMITH_GUIDE_GCC);
    if constexpr (is_whole && is_single) __asm__("%vsqrtps {%0, %0|%0, %0}" : "+v"(v));
    if constexpr (is_whole && !is_single) __asm__("%vsqrtpd {%0, %0|%0, %0}" : "+v"(v));
    return is_number || is_whole;
#elif defined(__aarch64__)
    if constexpr (is_number && is_single) __asm__("fsqrt %s0, %s0" : "+w"(v));
    if constexpr (is_number && !is_single) __asm__("fsqrt %d0, %d0" : "+w"(v));
    if constexpr (sizeof v == 16 && is_single) __asm__("fsqrt %0.4s, %0.4s" : "+w"(v));
    if constexpr (sizeof v == 16 && !is_single) __asm__("fsqrt %0.2d, %0.2d" : "+w"(v));
    return is_number || sizeof v == 16;
#elif defined(__ARM_FP)
    if constexpr (is_number && is_single) __asm__("vsqrt.f32 %0, %0" : "+t"(v));
    if constexpr (is_number && !is_single) __asm__("vsqrt.f64 %P0, %P0" : "+w"(v));
    return is_number;
#elif defined(__riscv_fsqrt)
    if constexpr (is_number && is_single) __asm__("fsqrt.s %0, %0" : "+f"(v));
    if constexpr (is_number && !is_single) __asm__("fsqrt.d %0, %0" : "+f"(v));
    return is_number;
#endif
  }
  return false;
}

template <class V>
COSMITH_INLINE void take_root(V& v) {
  if constexpr (std::is_floating_point_v<V>) {
    if (!take_root_at_once<V>(v)) v = nearest_root(v);
  } else {
    using real = std::remove_cvref_t<decltype(v[0])>;
    if (take_root_at_once<real>(v)) return;
    for (unsigned lane = 0; lane < sizeof v / sizeof(real); ++lane) {
      real number = v[lane];
      take_root(number);
      v[lane] = number;
    }
  }
}

}  // namespace cosmith::detail::inline COSMITH_ISA
