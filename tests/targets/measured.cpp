#include <cosmith/cosmith.hpp>

// One call of KERNEL on ELEMENTs, in place, as a program with no library. It writes how many bytes of painted
// stack the call has used. An emulator's trace of every function but `measure` gives its instructions.

namespace cs = cosmith;

#if !defined(KERNEL)
#define KERNEL cs::fft<256>
#define ELEMENT float
#endif

extern "C" [[gnu::noinline]] void transform(ELEMENT* data) { KERNEL(data, data); }

namespace {

[[gnu::always_inline]] inline void call_linux([[maybe_unused]] long number, [[maybe_unused]] long first,
                                              [[maybe_unused]] const void* second,
                                              [[maybe_unused]] long third) {
#if defined(__aarch64__)
  asm volatile("mov x0, %1; mov x1, %2; mov x2, %3; mov x8, %0; svc 0"
               :
               : "r"(number), "r"(first), "r"(second), "r"(third)
               : "x0", "x1", "x2", "x8", "memory");
#elif defined(__riscv)
  asm volatile("mv a0, %1; mv a1, %2; mv a2, %3; mv a7, %0; ecall"
               :
               : "r"(number), "r"(first), "r"(second), "r"(third)
               : "a0", "a1", "a2", "a7", "memory");
#endif
}

/// A Cortex-M writes through the debugger, and returns to cortex_m_start.S.
[[gnu::always_inline]] inline void report(const int& bytes) {
#if defined(__arm__)
  constexpr int write_character = 3;
  for (const char& byte : reinterpret_cast<const char(&)[sizeof bytes]>(bytes))
    asm volatile("mov r0, %0; mov r1, %1; bkpt 0xab"
                 :
                 : "r"(write_character), "r"(&byte)
                 : "r0", "r1", "memory");
#else
  constexpr long write = 64, exit = 93;
  call_linux(write, 1, &bytes, sizeof bytes);
  call_linux(exit, 0, nullptr, 0);
#endif
}

}  // namespace

extern "C" int measure() {
  constexpr std::uint32_t paint = 0xa5a5a5a5;
  constexpr int words = 8192;
  alignas(64) ELEMENT data[4096];
  volatile ELEMENT* sample = data;
  for (std::uint32_t i = 0; i < 4096; ++i)
    sample[i] = static_cast<ELEMENT>(static_cast<int>(i * 40503 & 0x3fff) - 8192);

  volatile std::uint32_t* top = nullptr;
#if defined(__riscv)
  asm volatile("mv %0, sp" : "=r"(top));
#else
  asm volatile("mov %0, sp" : "=r"(top));
#endif
  for (int i = 1; i <= words; ++i) top[-i] = paint;
  transform(data);
  int used = words;
  while (used > 0 && top[-used] == paint) --used;
  report(4 * used);
  return 0;
}
