#include <cosmith/detail/algorithms/whole_plan.hpp>
#include <cosmith/detail/transforms/validate.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace test;
using namespace cosmith::detail;
using cosmith::generator::generate;

constexpr window_spec hann{window_shape::hann, 0, 0};

int passes_of(const spec& s, const target& t) { return pass_count(*generate(s, t).plan); }

/// y[i] = 3·x[source(i)] in a loop, and then a copy that offers itself to that.
int stages_left(int inputs, const affine& source, int guest_stride) {
  plan p;
  p.open(inputs, 8, {.machine = {4, 4}});
  const view copied = scratch(p, inputs), scaled = scratch(p, 8 * guest_stride);
  const bool reads_input = inputs == 8;
  if (!reads_input) copy(p, inputs, input_of(p), copied);
  const affine i = repeat(p, 8 * guest_stride);
  scaled.set(i, (reads_input ? input_of(p) : copied)[source] * ratio(p, 3, 1));
  copy(p, 8, scaled.slice(0, guest_stride), output_of(p), neighbour::previous);
  fuse(p);
  return p.stages.size - (reads_input ? 0 : 1);
}

}  // namespace

TEST_CASE("a window, zero padding and keep cost no pass of their own") {
  for (const kind k : {kind::fft, kind::rfft, kind::dct2, kind::dct4, kind::dst4, kind::mdct})
    for (const int n : {512, 960, 1024, 2048, 4096, 8192, 65536})
      for (target t : every_width) {
        t.output_is_write_only = true;  // or plain scalar kernels would work in the output, by other passes
        const spec plain{.kind = k, .n = n};
        const auto check = [&](const auto& add_option) {
          spec s = plain;
          add_option(s);
          INFO(describe(s) << ", " << t.machine.lanes << " lanes");
          // Here the samples end inside the only vector of the first pass, so joining would double its work.
          const bool stays_apart = k == kind::rfft && n == 512 && s.samples == 400 && t.machine.lanes == 16;
          // With `keep` or a window that has zeros, a kernel takes no measured route or fuses no fold.
          route r = choose_route(s.keep != 0 ? s : plain, t);
          r.fuses_ends = r.fuses_ends && silent_samples(s) == 0;
          CHECK(passes_of(s, t) <= pass_count(*generate(plain, t, r).plan) + (stays_apart ? 1 : 0));
        };
        for (const int share : {2, 4}) check([&](spec& s) { s.keep = n / share; });
        if (k == kind::mdct) check([](spec& s) { s.window = {window_shape::low_overlap, 120, 0}; });
        if (!is_fourier(plain)) continue;
        check([](spec& s) { s.window = hann; });
        for (const int samples : {n / 2, n / 32 * 25})
          check([&](spec& s) {
            s.window = hann;
            s.samples = samples;
          });
      }
}

TEST_CASE("loops are cut exactly wherever the samples or the kept outputs end") {
  for (int turn = 0; const kind k : {kind::fft, kind::rfft, kind::dct2, kind::dct3, kind::dct4, kind::dct7})
    for (const int n : {58, 75, 192})
      for (int end = 1; end <= n; ++end) {
        spec s{.kind = k, .n = n, .keep = 1 + (end - 1) % spectrum_length({.kind = k, .n = n})};
        if (is_fourier(s)) s.samples = n + 1 - end;
        if (is_fourier(s) && end % 3 == 0) s.window = hann;
        target t = width_in_turn(turn++);
        t.machine.compact = true;  // so that they are loops
        INFO(describe(s) << ", " << t.machine.lanes << " lanes");
        REQUIRE(is_exact(generate(s, t)));
      }
  for (const int end : {1, 127, 129, 4099, 32767})
    for (const kind k : {kind::fft, kind::rfft})
      REQUIRE(is_exact(generate({.kind = k, .n = 32768, .keep = 1 + end / 2, .window = hann, .samples = end},
                                avx2_floats)));
}

TEST_CASE("a stage stays where joining it would be wrong") {
  CHECK(stages_left(9, along(1) + 1, 1) == 1);
  CHECK(stages_left(8, 7 - along(1), 1) == 2);  // in place, the loop would overwrite its own input
  CHECK(stages_left(16, along(1), 2) == 2);     // only every other repetition has work for it
}
