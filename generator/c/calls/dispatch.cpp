#include "dispatch.hpp"

#include <algorithm>
#include <ranges>
#include <sstream>

#include "c/source/private_function.hpp"
#include "text.hpp"

// The same as runtime/isa/dispatch.hpp.

namespace cosmith::generator {
namespace {

using std::string;

const variant& fallback = *std::ranges::find_if(variants, &variant::is_fallback);

string hexadecimal(unsigned bits) {
  return (std::ostringstream() << std::showbase << std::hex << bits << "u").str();
}

string define_record(const c_scope& scope) {
  return scope.define(
      "record", "/* The processor's best variant, or 0 before the first call. */\nstatic int @self@;\n\n");
}

string define_record_maker(const c_scope& scope) {
  string tests;
  for (const variant& v : variants | std::views::reverse) {
    if (v.narrower() == nullptr) continue;
    tests +=
        filled(R"(  if (best == @narrower@ && ((~leaf_1 & @1@) | (~leaf_7 & @7@) | (~saved & @saved@)) == 0)
    best = @name@;
)",
               {{"narrower", scope.macro(v.narrower()->name)},
                {"name", scope.macro(v.name)},
                {"1", hexadecimal(v.needs.leaf_1_ecx)},
                {"7", hexadecimal(v.needs.leaf_7_ebx)},
                {"saved", hexadecimal(v.needs.saved_state)}});
  }
  const char* const text = R"(/* Threads that race store the same value. */
static __attribute__((cold, noinline)) int @self@(void) {
  unsigned last_leaf, leaf_1, leaf_7 = 0, saved = 0, a, b, c, d;
  int best = @fallback@;
  __asm__("cpuid" : "=a"(last_leaf), "=b"(b), "=c"(c), "=d"(d) : "0"(0), "2"(0));
  __asm__("cpuid" : "=a"(a), "=b"(b), "=c"(leaf_1), "=d"(d) : "0"(1), "2"(0));
  if (last_leaf >= 7) __asm__("cpuid" : "=a"(a), "=b"(leaf_7), "=c"(c), "=d"(d) : "0"(7), "2"(0));
  if (leaf_1 >> 27 & 1) __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
@tests@  __atomic_store_n(&@record@, best, __ATOMIC_RELAXED);
  return best;
}

)";
  return scope.define("make_record", filled(text, {{"fallback", scope.macro(fallback.name)},
                                                   {"tests", tests},
                                                   {"record", define_record(scope)}}));
}

}  // namespace

string define_dispatch(c_file& file, const string& stem, const c_parameters& parameters,
                       const std::vector<string>& entries) {
  const string arguments = arguments_of(parameters);
  const c_scope dispatching{file, fallback, set_of(fallback)};
  string wider, otherwise, by_flags;
  for (std::size_t index = 0; const variant& v : variants) {
    const string call = return_call(entries[index++], arguments);
    if (v.narrower() != nullptr) wider += "  if (best == " + dispatching.macro(v.name) + ") " + call;
    if (v.is_fallback)
      otherwise = "  " + call;
    else
      by_flags += "#elif " + file.condition(set_of(v)) + "\n  " + call;
  }
  // Apart, so that the usual call is a few tests and a jump.
  const string asks = "  const int best = " + define_record_maker(dispatching) + "();\n";
  const string first =
      define_function(dispatching, stem + "first", "static __attribute__((cold, noinline)) int ", parameters,
                      asks + wider + otherwise);
  const string at_run_time = "  const int best = __atomic_load_n(&" + define_record(dispatching) +
                             ", __ATOMIC_RELAXED);\n  if (best == 0) " + return_call(first, arguments) +
                             wider + otherwise;
  return define_function({file, fallback, all_variants}, stem + "any", dispatching.macro("inline int "),
                         parameters,
                         "#if " + dispatching.macro("dispatches\n") + at_run_time + by_flags + "#endif\n");
}

}  // namespace cosmith::generator
