#include "field.hpp"

#include <algorithm>
#include <map>

namespace tune {
namespace {

using detail::sketch;

void add_factorisations(int n, sketch start, std::vector<sketch>& all) {
  const int passes = start.passes();
  if (n == 1 && passes > 1) all.push_back(start);
  for (int radix = 2; radix <= detail::largest_radix({}, false) && passes < sketch::most_passes; ++radix) {
    start.radices[passes] = radix;
    if (n % radix == 0) add_factorisations(n / radix, start, all);
  }
}

std::vector<int> choices_to_try(const detail::spec& s, const detail::machine& m) {
  const int n = inner_length(s);
  std::vector<int> all{sketch::split};
  if (can_interleave(m)) all.insert(all.end(), {sketch::first_interleaved, sketch::all_interleaved});
  const auto also = [&](int choice) {
    for (const int earlier : std::vector(all))
      if ((earlier & sketch::mirrored) == 0) all.push_back(earlier | choice);
  };
  if (core_type(s) == 4) also(sketch::mirrored);
  // Longer code is no quicker, and takes longer to compile.
  constexpr int most_unrolled_vectors = 32;
  if (2 * n <= most_unrolled_vectors * m.lanes) also(sketch::unrolled);
  // `variations` tries the finalists without these.
  const int usual = choices_with(sketch::split, s, m) & (sketch::fused_ends | sketch::two_twiddles);
  for (int& choices : all) choices |= usual;
  return all;
}

/// Two loops of radix 2 never beat one of radix 4.
bool wastes_a_pass(const sketch& k) {
  return !k.has(sketch::unrolled) && std::ranges::count(k.radices, 2) > 1;
}

}  // namespace

std::vector<processor> processors() {
  using namespace detail::measured;
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  const bool has_avx512 = __builtin_cpu_supports("avx512f");
  return {{"sse2_floats", sse2_floats, false, "-march=x86-64", "nehalem", true},
          {"sse2_doubles", sse2_doubles, true, "-march=x86-64", "nehalem", true},
          {"avx2_floats", avx2_floats, false, "-march=x86-64-v3", "skylake", has_avx2},
          {"avx2_doubles", avx2_doubles, true, "-march=x86-64-v3", "skylake", has_avx2},
          {"avx512_floats", avx512_floats, false, "-mavx512f -mfma", "icelake-server", has_avx512},
          {"avx512_doubles", avx512_doubles, true, "-mavx512f -mfma", "icelake-server", has_avx512}};
}

std::vector<detail::spec> kernels() {
  std::vector<detail::spec> all;
  const auto add = [&](detail::kind kind, bool inverse, int shortest, int longest, std::vector<int> sizes) {
    for (int n = shortest; n <= longest; n *= 2) sizes.push_back(n);
    std::ranges::sort(sizes);
    for (const int n : sizes) all.push_back({kind, inverse, n});
  };
  const std::vector<int> frames{120, 192, 240, 480, 960};
  add(detail::kind::fft, false, 8, 65536, {48, 60, 96, 120, 192, 240, 384, 480, 768, 960, 1536});
  add(detail::kind::dct4, false, 16, 4096, frames);
  for (const bool inverse : {false, true}) {
    add(detail::kind::rfft, inverse, 16, 4096, {});
    add(detail::kind::dct2, inverse, 16, 2048, {});
    add(detail::kind::mdct, inverse, 64, 2048, frames);
  }
  return all;
}

detail::work_list work_of(const detail::machine& m, int n, const sketch& k) {
  detail::work_list total{};
  for (int pass = 0, done = 1; pass < k.passes(); done *= k.radices[pass], ++pass) {
    const detail::work_list part = work_of_pass(m, n, k.choices, done, k.radices[pass]);
    std::ranges::transform(total.at, part.at, total.at, std::plus{});
  }
  return total;
}

std::vector<sketch> candidates(const detail::spec& s, const detail::machine& m,
                               const detail::work_list& weights) {
  constexpr int for_each_count = 3;
  constexpr double most_excess = 1.15;  // over the cheapest; about twice the model's error
  const int n = inner_length(s);
  const auto cost = [&](const sketch& k) { return weighed(work_of(m, n, k), weights); };
  std::vector<sketch> chosen;
  for (const int choices : choices_to_try(s, m)) {
    std::vector<sketch> all;
    add_factorisations(n, {{}, choices}, all);
    std::erase_if(all, [&](const sketch& k) { return !is_sound(k, m) || wastes_a_pass(k); });
    std::ranges::stable_sort(all, {}, cost);
    std::map<int, int> with_passes;
    for (const sketch& k : all)
      if (cost(k) <= most_excess * cost(all[0]) && ++with_passes[k.passes()] <= for_each_count)
        chosen.push_back(k);
  }
  return chosen;
}

std::vector<sketch> variations(const detail::spec& s, const sketch& k) {
  constexpr int shortest_with_long_table = 1024;
  const int n = inner_length(s);
  std::vector<sketch> all{k};
  const auto toggle = [&](int choice) {
    for (sketch other : std::vector(all)) {
      other.choices ^= choice;
      all.push_back(other);
    }
  };
  toggle(sketch::overlapped);
  if (has_ends_to_fuse(s)) toggle(sketch::fused_ends);
  if (n >= shortest_with_long_table && n < detail::shortest_with_two_twiddles) toggle(sketch::two_twiddles);
  return all;
}

}  // namespace tune
