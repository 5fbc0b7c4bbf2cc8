#pragma once

#include <cosmith/version.hpp>

// What the compiler and the target flags offer.

// Clang for the MSVC target has GCC's extensions, but does not say so.
#if defined(__GNUC__) || defined(__clang__)
#define COSMITH_GNU 1
#else
#define COSMITH_GNU 0
#endif

#if defined(__clang__)
#define COSMITH_CLANG 1
#else
#define COSMITH_CLANG 0
#endif

// nvcc reads host code with EDG's front end, after the host compiler's preprocessor. It cannot evaluate a
// range-based `for` that has an init-statement, so the headers have none.
#if defined(__EDG__) || defined(__NVCC__)
#define COSMITH_EDG 1
#else
#define COSMITH_EDG 0
#endif

#if COSMITH_GNU && defined(__OPTIMIZE__)
#define COSMITH_INLINE [[gnu::always_inline]] inline
#else
#define COSMITH_INLINE inline
#endif

// Unlike the standard function this folds at -O0 too, so the compile-time path never reaches the binary.
#define COSMITH_IS_CONSTANT_EVALUATED() __builtin_is_constant_evaluated()

// GCC would give each file a private copy of a function, with its arguments rearranged.
#if COSMITH_GNU && !defined(__clang__)
#define COSMITH_SHARED [[gnu::noclone]]
#else
#define COSMITH_SHARED
#endif

#if COSMITH_GNU
#define COSMITH_COLD COSMITH_SHARED [[gnu::cold, gnu::noinline]]
#define COSMITH_APART COSMITH_SHARED [[gnu::noinline]]
// The optimiser forgets where the pointer points.
#define COSMITH_HIDE(pointer) __asm__("" : "+r"(pointer))
#else
#define COSMITH_COLD
#define COSMITH_APART
#define COSMITH_HIDE(pointer) static_cast<void>(pointer)
#endif

#if defined(__clang__)
#define COSMITH_FULL_WIDTH [[clang::min_vector_width(512)]]
#else
#define COSMITH_FULL_WIDTH
#endif

// GCC unrolls only short loops by itself. Given this pragma, it writes out any that has two trips.
#if defined(__clang__) && !COSMITH_EDG
#define COSMITH_KEEP_LOOP _Pragma("GCC unroll 1")
#else
#define COSMITH_KEEP_LOOP
#endif

// Goes before a loop that stores. GCC may base an address there on 0, take that for a null pointer, find no
// store after it, and drop every call of the function. One that is never inlined can be unseen instead.
#if COSMITH_GNU && !defined(__clang__)
#define COSMITH_UNSEEN [[gnu::noipa]]
#define COSMITH_WILL_STORE() __asm__ volatile("" : : : "memory")
#else
#define COSMITH_UNSEEN COSMITH_APART
#define COSMITH_WILL_STORE() static_cast<void>(0)
#endif

// Keeps a variable, or those of a function, inside its shared library. GCC would make it unique in the
// process, and the library could then never be unloaded.
#if COSMITH_GNU && defined(__ELF__)
#define COSMITH_PRIVATE [[gnu::visibility("hidden")]]
#else
#define COSMITH_PRIVATE
#endif

// Helium, with floating point.
#if COSMITH_GNU && defined(__ARM_FEATURE_MVE) && __ARM_FEATURE_MVE & 2 && !defined(__ARM_BIG_ENDIAN)
#define COSMITH_HELIUM 1
#else
#define COSMITH_HELIUM 0
#endif

// The packed 16-bit instructions of 32-bit ARM. Clang claims them for Thumb-1 too, which has none.
#if COSMITH_GNU && defined(__ARM_FEATURE_SIMD32) && !defined(__ARM_BIG_ENDIAN) && \
    (!defined(__thumb__) || defined(__thumb2__))
#define COSMITH_ARM_DSP 1
#else
#define COSMITH_ARM_DSP 0
#endif

#if defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'
#define COSMITH_CORTEX_M 1
#else
#define COSMITH_CORTEX_M 0
#endif

// The bits that the flags promise of a RISC-V vector. An older GCC would compute it lane by lane.
#if defined(__riscv_v) && defined(__riscv_v_min_vlen) && (COSMITH_CLANG || __GNUC__ >= 14)
#define COSMITH_RVV_BITS __riscv_v_min_vlen
#else
#define COSMITH_RVV_BITS 0
#endif

#if !COSMITH_GNU
#define COSMITH_VECTOR_BYTES 0
#elif defined(__AVX512F__) || COSMITH_RVV_BITS >= 512
#define COSMITH_VECTOR_BYTES 64
#elif defined(__AVX__) || COSMITH_RVV_BITS == 256
#define COSMITH_VECTOR_BYTES 32
#elif defined(__SSE2__) || defined(__ARM_NEON) || defined(__wasm_simd128__) || COSMITH_HELIUM || \
    COSMITH_RVV_BITS == 128
#define COSMITH_VECTOR_BYTES 16
#else
#define COSMITH_VECTOR_BYTES 0
#endif

#if defined(__x86_64__) || defined(__i386__) || defined(_M_X64) || defined(_M_IX86)
#define COSMITH_X86 1
#else
#define COSMITH_X86 0
#endif

#if defined(__aarch64__)
#define COSMITH_AARCH64 1
#else
#define COSMITH_AARCH64 0
#endif

#if COSMITH_GNU && defined(__x86_64__) && defined(__SSE2__)
#define COSMITH_X86_64 1
#else
#define COSMITH_X86_64 0
#endif

// 32-bit NEON has no doubles, and flushes subnormal floats to zero.
#if defined(__ARM_NEON) && !defined(__aarch64__)
#define COSMITH_NEON_32 1
#else
#define COSMITH_NEON_32 0
#endif

// GCC builds some wide vectors through memory or lane by lane, above all in a function that it first saw
// without their instruction set. There we name the instruction, which needs the function to be inlined.
#if COSMITH_X86_64 && !defined(__clang__) && defined(__OPTIMIZE__)
#define COSMITH_GUIDE_GCC 1
#else
#define COSMITH_GUIDE_GCC 0
#endif

#ifndef COSMITH_DISPATCH
#if COSMITH_X86_64 && __STDC_HOSTED__ && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) && \
    !defined(__AVX__) && !COSMITH_EDG
#define COSMITH_DISPATCH 1
#else
#define COSMITH_DISPATCH 0
#endif
#endif

// Whether kernels hold code for wider vectors than the flags allow.
#if COSMITH_DISPATCH && COSMITH_X86_64 && !defined(__AVX512F__)
#define COSMITH_HAS_VARIANTS 1
#else
#define COSMITH_HAS_VARIANTS 0
#endif

// Whether each float or double operation is rounded once, to its own type, and stays where it was written.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__NO_SIGNED_ZEROS__) || \
    defined(_M_FP_FAST) ||                                                                     \
    (defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ != 0 && __FLT_EVAL_METHOD__ != 16)
#define COSMITH_EXACT_ROUNDING 0
#else
#define COSMITH_EXACT_ROUNDING 1
#endif

// 1 if `macro` is defined as 1, and otherwise 0.
#define COSMITH_FLAG(macro) COSMITH_FLAG_OF(macro)
#define COSMITH_FLAG_OF(value) COSMITH_SECOND(COSMITH_FLAG_IS_##value, 0, ~)
#define COSMITH_FLAG_IS_1 ~, 1
// Without a further expansion, MSVC's default preprocessor would pass __VA_ARGS__ on as one argument.
#define COSMITH_SECOND(...) COSMITH_EXPAND(COSMITH_SECOND_OF(__VA_ARGS__))
#define COSMITH_EXPAND(tokens) tokens
#define COSMITH_SECOND_OF(first, second, ...) second

#define COSMITH_JOIN(a, b, c, d, e, f) COSMITH_JOIN_TOKENS(a, b, c, d, e, f)
#define COSMITH_JOIN_TOKENS(a, b, c, d, e, f) a##b##c##d##e##f
#define COSMITH_FLAGS(a, b, c, d, e, f)                                                             \
  COSMITH_JOIN(COSMITH_FLAG(a), COSMITH_FLAG(b), COSMITH_FLAG(c), COSMITH_FLAG(d), COSMITH_FLAG(e), \
               COSMITH_FLAG(f))

// All code that runs lives in an inline namespace of this name, with a digit for each flag that changes what
// the compiler may emit. Files built with different flags thus share no function, and link safely.
#define COSMITH_ISA                                                                                          \
  COSMITH_JOIN(COSMITH_VERSION_NAMESPACE, _isa_,                                                             \
               COSMITH_JOIN(COSMITH_FLAGS(__SSE2__, __SSE3__, __SSSE3__, __SSE4_1__, __SSE4_2__, __SSE4A__), \
                            COSMITH_FLAGS(__AVX__, __AVX2__, __FMA__, __FMA4__, __XOP__, __BMI__),           \
                            COSMITH_FLAGS(__AVX512F__, __AVX512VL__, __AVX512DQ__, __AVX512BW__,             \
                                          __AVX512VBMI__, __AVX512VBMI2__),                                  \
                            COSMITH_FLAGS(__BMI2__, __APX_F__, __ARM_NEON, __ARM_FEATURE_SVE,                \
                                          __ARM_FEATURE_FMA, __ARM_FEATURE_COMPLEX),                         \
                            COSMITH_FLAGS(__ARM_FEATURE_DSP, __thumb2__, __SOFTFP__, __riscv_vector,         \
                                          __FAST_MATH__, __OPTIMIZE_SIZE__),                                 \
                            COSMITH_FLAGS(COSMITH_HAS_VARIANTS, COSMITH_EXACT_ROUNDING, __wasm_simd128__,    \
                                          __LZCNT__, __MOVBE__, __OPTIMIZE__)),                              \
               COSMITH_FLAG(COSMITH_HELIUM), COSMITH_FLAG(COSMITH_ARM_DSP), COSMITH_RVV_BITS)
