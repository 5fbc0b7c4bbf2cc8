#include "platform.hpp"

#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;

constexpr const char* compiler = R"C(/* Any compiler but GCC and Clang gets plain C99. */
#if defined(__clang__) && __clang_major__ >= 10 && !defined(__EDG__)
#define @p@gnu 1
#define @p@apart static __attribute__((noinline, min_vector_width(512)))
#define @p@inline static inline __attribute__((always_inline, min_vector_width(512)))
#define @p@keep_loop _Pragma("clang loop unroll(disable)")
#define @p@any_lane(lane) -1
#elif defined(__GNUC__) && __GNUC__ >= 9 && !defined(__EDG__)
#define @p@gnu 1
/* In its ISO modes GCC would use no FMA. It can also miss the stores of a loop, and then drop the call. */
#define @p@apart static __attribute__((noipa, optimize("fp-contract=fast")))
#define @p@inline static inline __attribute__((always_inline))
#define @p@keep_loop
#define @p@any_lane(lane) lane
#else
#define @p@gnu 0
#define @p@apart static
#define @p@inline static
#define @p@keep_loop
#endif

/* Whether the variant is chosen at run time. Define COSMITH_DISPATCH as 0 or 1 to decide that yourself. */
#if !@p@gnu || !defined(__x86_64__) || !defined(__SSE2__)
#define @p@dispatches 0
#elif defined(COSMITH_DISPATCH)
#define @p@dispatches (COSMITH_DISPATCH)
#elif __STDC_HOSTED__ && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) && !defined(__AVX2__)
#define @p@dispatches 1
#else
#define @p@dispatches 0
#endif

/* GCC is told some instructions of AVX2 and AVX-512, which it would not find. */
#if !defined(__clang__) && defined(__OPTIMIZE__)
#define @p@guides_gcc 1
#else
#define @p@guides_gcc 0
#endif

/* The bits that the flags promise of a RISC-V vector. An older GCC would compute it lane by lane. */
#if defined(__riscv_v) && defined(__riscv_v_min_vlen) && (defined(__clang__) || __GNUC__ >= 14)
#define @p@rvv_bits __riscv_v_min_vlen
#else
#define @p@rvv_bits 0
#endif

/* The packed 16-bit instructions of 32-bit ARM. Clang claims them for Thumb-1 too, which has none. */
#if defined(__ARM_FEATURE_SIMD32) && !defined(__ARM_BIG_ENDIAN) && (!defined(__thumb__) || defined(__thumb2__))
#define @p@packs 1
#else
#define @p@packs 0
#endif

/* GCC uses 32-bit NEON only where it may flush subnormal numbers. */
#if defined(__ARM_NEON) && !defined(__aarch64__) && !defined(__clang__)
#define @p@for_vectors \
  __attribute__((optimize("fp-contract=fast,unsafe-math-optimizations,no-associative-math,signed-zeros")))
#else
#define @p@for_vectors
#endif

)C";

constexpr const char* intrinsics = R"C(#if @p@variants & @p@neon64
#include <arm_neon.h>
#elif @p@variants & @p@helium && !defined(__clang__)
#include <arm_mve.h>
#endif

)C";

string choice_of_variants() {
  string bits, by_flags, with_targets, without_targets;
  std::vector<string> dispatched;
  for (const variant& v : variants) {
    const string name = v.name;
    bits += "#define @p@" + name + " " + std::to_string(set_of(v)) + "\n";
    if (v.is_chosen_at_run_time()) dispatched.push_back("@p@" + name);
    if (v.flags != nullptr)
      by_flags += "#elif @p@gnu && (" + string(v.flags) + ")\n#define @p@variants @p@" + name + "\n";
    if (v.instructions == nullptr) continue;
    with_targets += "#define @p@for_" + name + " __attribute__((target(\"" + v.instructions + "\")))\n";
    without_targets += "#define @p@for_" + name + "\n";
  }
  return "/* The variants, and those of them that this build holds. */\n" + bits +
         "#if @p@dispatches\n#define @p@variants (" + joined(dispatched, " | ") + ")\n" + by_flags +
         "#else\n#define @p@variants @p@plain\n#endif\n\n#if @p@dispatches\n" + with_targets + "#else\n" +
         without_targets + "#endif\n\n";
}

string storage(const c_scope& scope, const string& how, bool has_vectors) {
  if (!scope.is_tuned()) return "static ";
  const variant& v = scope.compiled_for;
  const string instructions = v.instructions != nullptr ? v.name : "vectors";
  return scope.macro(how) + " " + (has_vectors ? scope.macro("for_" + instructions) + " " : "");
}

}  // namespace

void define_platform(c_file& file) {
  file.define("platform", filled(compiler + choice_of_variants() + intrinsics, {{"p", file.prefix()}}));
}

string apart_storage(const c_scope& scope, bool has_vectors) { return storage(scope, "apart", has_vectors); }
string inline_storage(const c_scope& scope, bool has_vectors) {
  return storage(scope, "inline", has_vectors);
}

string loop_hint(const c_scope& scope) { return scope.is_tuned() ? scope.macro("keep_loop ") : ""; }

void warn_of_missing_vectors(const c_scope& scope, int bytes) {
  if (scope.is_tuned()) return;
  scope.define("error", R"(#if !defined(__GNUC__) && !defined(__clang__)
#error "cosmith: --lanes alone needs GCC or Clang; add --dispatch"
#endif

)");
  if (bytes <= units::simd128.bytes) return;
  const char* const text = R"(#if !defined(@flag@)
#pragma message("cosmith: these flags lack the @bytes@-byte vectors of --lanes, so the code is slow; use --dispatch")
#endif

)";
  scope.define("warning", filled(text, {{"flag", bytes < widest_vector ? "__AVX__" : "__AVX512F__"},
                                        {"bytes", std::to_string(bytes)}}));
}

void require_double_constants(c_file& file) {
  file.define("doubles_rule_out_fsingle_precision_constant",
              "typedef char @self@[sizeof 0.1 == sizeof(double) ? 1 : -1];\n\n");
}

void require_exact_rounding(c_file& file) {
  file.define(
      "rounding",
      R"(#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__NO_SIGNED_ZEROS__) || \
    defined(_M_FP_FAST) || (defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ != 0 && __FLT_EVAL_METHOD__ != 16)
#error "cosmith: --reproducible cannot hold with -ffast-math or x87 arithmetic; remove the option, or the cause"
#endif

)");
}

}  // namespace cosmith::generator
