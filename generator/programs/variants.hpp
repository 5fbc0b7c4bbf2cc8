#pragma once

#include <cosmith/detail/runtime/isa/variants.hpp>
#include <span>

// The kinds of code that a C function with --dispatch holds. They are those of the headers, but for every
// processor at once, since only the user's compiler knows which it will be.

namespace cosmith::generator {

struct variant {
  const char* name;
  detail::vector_unit unit;
  /// What the flags of GCC or Clang must show for a build to hold this variant alone. The first that holds
  /// wins.
  const char* flags = nullptr;
  /// Of one that is chosen at run time: its instructions, as the attribute `target` and `cpuid` name them.
  const char* instructions = nullptr;
  detail::processor_features needs{};
  bool is_fallback = false;
  bool is_compact = false;

  bool is_chosen_at_run_time() const { return instructions != nullptr || is_fallback; }
  /// Such a one needs that of the next row, whose code serves where its own would gain nothing.
  const variant* narrower() const { return instructions != nullptr ? this + 1 : nullptr; }
};

namespace units = detail::units;

inline constexpr int widest_vector = units::avx512.bytes;

// clang-format off
inline constexpr variant variants[] = {
    {"avx512", units::avx512,
     "defined(__x86_64__) && defined(__AVX512VL__) && defined(__AVX512DQ__) && defined(__AVX512BW__)",
     "avx512f,avx512vl,avx512dq,avx512bw,avx2,fma", detail::avx512::needs},
    {"avx2", units::avx2, "defined(__x86_64__) && defined(__AVX2__)",
     "avx2,fma", detail::avx2::needs},
    {.name = "sse2", .unit = units::simd128, .is_fallback = true},
    {"simd128", units::simd128, "defined(__SSE2__) || defined(__wasm_simd128__)"},
    {"neon64", units::neon64, "defined(__ARM_NEON) && defined(__aarch64__)"},
    {"neon32", units::neon32, "defined(__ARM_NEON)"},
    {.name = "small", .unit = units::scalar, .flags = "defined(__OPTIMIZE_SIZE__)", .is_compact = true},
    {"plain", units::scalar}};
// clang-format on

/// The only one of a function without --dispatch: the lanes that were asked for, on a processor that is
/// unknown.
inline constexpr variant as_asked{"asked", units::scalar};

/// A bit for each row of `variants`.
using variant_set = unsigned;
inline constexpr variant_set all_variants = (1U << std::size(variants)) - 1;

inline variant_set set_of(const variant& v) { return &v == &as_asked ? all_variants : 1U << (&v - variants); }

}  // namespace cosmith::generator
