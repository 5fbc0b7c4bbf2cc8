#include "roots.hpp"

#include "orders/c_numbers.hpp"
#include "text.hpp"

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

/// Names the way to a root that the compiler and the processor allow.
string define_way(const c_scope& scope, const string& real) {
  const char* const text = R"(/* 1: Clang's own; 2: x86; 3: AArch64; 4: 32-bit Arm; 0: in integers. */
#if defined(__clang__) && __clang_major__ >= 18 && !defined(__apple_build_version__) && \
    (defined(__SSE2_MATH__) || defined(__wasm__) || (defined(__ARM_FP) && __ARM_FP & @bytes@))
#define @self@ 1
#elif defined(__GNUC__) && defined(__SSE2_MATH__) && !defined(__clang__)
#define @self@ 2
#elif defined(__GNUC__) && defined(__aarch64__)
#define @self@ 3
#elif defined(__GNUC__) && defined(__ARM_FP) && __ARM_FP & @bytes@
#define @self@ 4
#else
#define @self@ 0
#endif

)";
  return scope.define("way_to_" + real + "_root", filled(text, {{"bytes", to_string(size_of(real))}}));
}

/// The same as `nearest_root`.
constexpr const char* in_integers = R"(  union { @real@ number; @bits@ bits; } both;
  const @bits@ one = (@bits@)1 << @point@;
  @bits@ mantissa, root;
  @real@ guess;
  int exponent, is_odd, step;
  both.number = x;
  mantissa = both.bits % one;
  exponent = (int)(both.bits >> @point@) & (2 * @bias@ + 1);
  if (exponent > 2 * @bias@ || (exponent == 0 && mantissa == 0)) return x;
  if (exponent == 0)
    for (exponent = 1; mantissa < one; mantissa *= 2) --exponent;
  is_odd = (exponent + @bias@) % 2;
  both.bits = mantissa % one | (@bits@)(@bias@ + is_odd) << @point@;
  guess = (both.number + 2) / 3;
  for (step = 4; step <= @point@; step *= 2) guess = (guess + both.number / guess) / 2;
  root = (@bits@)(guess * (@real@)one);
  /* The remainder is small, so what overflows here does not matter. */
  mantissa = (mantissa | one) << (@point@ + is_odd);
  while ((@signed@)(mantissa - root * root) > (@signed@)root) ++root;
  while ((@signed@)(root * root - mantissa) >= (@signed@)root) --root;
  both.bits = ((@bits@)((exponent + @bias@) / 2 - 1) << @point@) + root;
  return both.number;
)";

}  // namespace

string define_root(const c_scope& scope, const string& real) {
  const bool is_single = real == "float";
  const char* const text = R"(@idle@static inline @real@ @self@(@real@ x) {
#if @way@ == 0
@in_integers@#else
#if @way@ == 1
  x = __builtin_elementwise_sqrt(x);
#elif @way@ == 2
  __asm__("%vsqrts@letter@ {%0, %d0|%d0, %0}" : "+x"(x));
#elif @way@ == 3
  __asm__("fsqrt %@letter@0, %@letter@0" : "+w"(x));
#else
  __asm__(@arm@(x));
#endif
  return x;
#endif
}

)";
  return scope.define(
      real + "_root",
      filled(text,
             {{"way", define_way(scope, real)},
              {"idle", "#if defined(__GNUC__) || defined(__clang__)\n__attribute__((unused))\n#endif\n"},
              {"in_integers", in_integers},
              {"real", real},
              {"letter", is_single ? "s" : "d"},
              {"arm", is_single ? R"("vsqrt.f32 %0, %0" : "+t")" : R"("vsqrt.f64 %P0, %P0" : "+w")"},
              {"bits", "u@signed@"},
              {"signed", is_single ? "int32_t" : "int64_t"},
              {"point", is_single ? "23" : "52"},
              {"bias", is_single ? "127" : "1023"}}));
}

/// It is a macro, since a function without the instructions of a vector cannot take one.
string define_roots(const c_scope& scope, const string& real, const string& vector, int lanes) {
  const int bytes = lanes * size_of(real);
  const string flag = bytes > 32 ? "defined(__AVX512F__)" : bytes > 16 ? "defined(__AVX__)" : "1";
  const string fits_x86 = bytes < 16 || bytes > widest_vector ? "0" : scope.is_tuned() ? "1" : flag;
  const char* const text = R"(#if @way@ == 1
#define @self@(x) __builtin_elementwise_sqrt(x)
#elif @way@ == 2 && @fits_x86@
#define @self@(x) __extension__({ @vector@ v = x; __asm__("%vsqrtp@letter@ {%0, %0|%0, %0}" : "+v"(v)); v; })
#elif @way@ == 3 && @fits_neon@
#define @self@(x) __extension__({ @vector@ v = x; __asm__("fsqrt %0.@shape@, %0.@shape@" : "+w"(v)); v; })
#else
#define @self@(x) ((@vector@){@each@})
#endif

)";
  const string root = define_root(scope, real);
  const string each = joined(lanes, [&](int lane) { return root + "(x[" + to_string(lane) + "])"; });
  return scope.define("roots", filled(text, {{"way", define_way(scope, real)},
                                             {"fits_x86", fits_x86},
                                             {"fits_neon", bytes == 16 ? "1" : "0"},
                                             {"vector", vector},
                                             {"letter", real == "float" ? "s" : "d"},
                                             {"shape", to_string(lanes) + "@size@"},
                                             {"size", real == "float" ? "s" : "d"},
                                             {"each", each}}));
}

}  // namespace cosmith::generator
