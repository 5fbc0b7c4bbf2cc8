#pragma once

#include <cosmith/detail/runtime/isa/variants.hpp>
#include <span>

// The kinds of code that a C function with --dispatch holds. They are those of the headers, but for every
// processor at once, since only the user's compiler knows which it will be.

namespace cosmith::generator {

/// Whose instructions the C of a variant names.
enum class dialect : unsigned char { usual, neon, helium };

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
  generator::dialect dialect = dialect::usual;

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
    {.name = "neon64", .unit = units::neon64,
     .flags = "defined(__ARM_NEON) && defined(__aarch64__) && !defined(__ARM_BIG_ENDIAN)", .dialect = dialect::neon},
    {"neon32", units::neon32, "defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)"},
    {.name = "helium", .unit = units::helium,
     .flags = "defined(__ARM_FEATURE_MVE) && __ARM_FEATURE_MVE & 2 && !defined(__ARM_BIG_ENDIAN)",
     .dialect = dialect::helium},
    {"rvv512", units::rvv(512), "@p@rvv_bits >= 512"},
    {"rvv256", units::rvv(256), "@p@rvv_bits == 256"},
    {"rvv128", units::rvv(128), "@p@rvv_bits == 128"},
    {.name = "packed_small", .unit = units::arm_dsp, .flags = "@p@packs && defined(__OPTIMIZE_SIZE__)",
     .is_compact = true},
    {"packed", units::arm_dsp, "@p@packs"},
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
