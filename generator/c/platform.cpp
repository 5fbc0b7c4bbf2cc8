#include "platform.hpp"

#include <ranges>
#include <sstream>

#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;

string hexadecimal(unsigned bits) {
  return (std::ostringstream() << std::showbase << std::hex << bits << "u").str();
}

constexpr const char* compiler = R"C(/* Any compiler but GCC and Clang gets plain C99. */
#if defined(__clang__) && __clang_major__ >= 10 && !defined(__EDG__)
#define @p@gnu 1
#define @p@apart static __attribute__((noinline, min_vector_width(512)))
#define @p@inline static inline __attribute__((always_inline, min_vector_width(512)))
#define @p@keep_loop _Pragma("clang loop unroll(disable)")
#define @p@any_lane(lane) -1
#elif defined(__GNUC__) && __GNUC__ >= 9 && !defined(__EDG__)
#define @p@gnu 1
/* In its ISO modes GCC would use no FMA. */
#define @p@apart static __attribute__((noinline, noclone, optimize("fp-contract=fast")))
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

/* GCC uses 32-bit NEON only where it may flush subnormal numbers. */
#if defined(__ARM_NEON) && !defined(__aarch64__) && !defined(__clang__)
#define @p@for_vectors \
  __attribute__((optimize("fp-contract=fast,unsafe-math-optimizations,no-associative-math,signed-zeros")))
#else
#define @p@for_vectors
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
  file.define("platform", filled(compiler + choice_of_variants(), {{"p", file.prefix()}}));
}

string apart_storage(const c_scope& scope, bool has_vectors) { return storage(scope, "apart", has_vectors); }
string inline_storage(const c_scope& scope, bool has_vectors) {
  return storage(scope, "inline", has_vectors);
}

/// The same as `ask_processor` and `make_record`.
processor_record define_record(c_file& file) {
  string tests;
  variant_set fallback = 0;
  for (const variant& v : variants | std::views::reverse) {
    if (v.is_fallback) fallback = set_of(v);
    if (v.narrower == nullptr) continue;
    tests += filled(
        "  if (best == @p@@narrower@ && (~leaf_1 & @1@) == 0 && (~leaf_7 & @7@) == 0 && "
        "(~saved & @saved@) == 0)\n    best = @p@@name@;\n",
        {{"narrower", v.narrower->name},
         {"name", v.name},
         {"1", hexadecimal(v.needs.leaf_1_ecx)},
         {"7", hexadecimal(v.needs.leaf_7_ebx)},
         {"saved", hexadecimal(v.needs.saved_state)}});
  }
  const string variable = file.define(
      "record", "/* The processor's best variant, or 0 before the first call. */\nstatic int @self@;\n\n",
      fallback);
  const string maker = filled(R"(/* Threads that race store the same value. */
static __attribute__((cold, noinline)) int @self@(void) {
  unsigned last_leaf, leaf_1, leaf_7 = 0, saved = 0, a, b, c, d;
  int best = @p@sse2;
  __asm__("cpuid" : "=a"(last_leaf), "=b"(b), "=c"(c), "=d"(d) : "0"(0), "2"(0));
  __asm__("cpuid" : "=a"(a), "=b"(b), "=c"(leaf_1), "=d"(d) : "0"(1), "2"(0));
  if (last_leaf >= 7) __asm__("cpuid" : "=a"(a), "=b"(leaf_7), "=c"(c), "=d"(d) : "0"(7), "2"(0));
  if (leaf_1 >> 27 & 1) __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
@tests@  __atomic_store_n(&@record@, best, __ATOMIC_RELAXED);
  return best;
}

)",
                              {{"tests", tests}, {"record", variable}, {"p", file.prefix()}});
  return {variable, file.define("make_record", maker, fallback)};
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
