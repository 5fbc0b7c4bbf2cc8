#include "support/kernel_checks.hpp"
#include "support/worse.hpp"

extern "C" {
#include <libavutil/tx.h>
}

using namespace cosmith;
using test::check_kernel;
using test::check_kernels;
using test::numbers;

namespace {

constexpr std::array<float, 12> lopsided{0.125F, 0.25F, 0.5F, 0.75F, 1, 1.25F, 1, -0.5F, 0.25F, 0, 0, 0};

numbers libavutil_mdct(int n, bool inverse, const numbers& x) {
  AVTXContext* context = nullptr;
  av_tx_fn function = nullptr;
  const double unit = 1;
  REQUIRE(av_tx_init(&context, &function, AV_TX_DOUBLE_MDCT, inverse ? 1 : 0, n, &unit, AV_TX_UNALIGNED) ==
          0);
  std::vector<double> in(x.begin(), x.end()), out(static_cast<std::size_t>(n));
  function(context, out.data(), in.data(), sizeof(double));
  av_tx_uninit(&context);
  return {out.begin(), out.end()};
}

constexpr double third_block_first_sample() {
  mdct_stream<double, 4, window::sine> analysis;
  imdct_stream<double, 4, window::sine> synthesis;
  double block[4]{};
  for (const double first : {5.0, 7.0, 9.0}) {
    block[0] = first;
    analysis.process(block, block);
    synthesis.process(block, block);
  }
  return block[0];
}

}  // namespace

TEST_CASE("every kind of window matches the definition") {
  check_kernels<float>(mdct<18, window::sine>, imdct<6, window::sine>, mdct<32, window::vorbis, norm::ortho>,
                       imdct<128, window::kbd<6>>, mdct<240, window::low_overlap<120>>,
                       imdct<60, norm::ortho>);
  check_kernel<double>(mdct<6, window::table<lopsided>>, {lopsided.begin(), lopsided.end()});
  check_kernel<float>(imdct<6, window::table<lopsided>>, {lopsided.begin(), lopsided.end()});
}

// algorithms/options.cpp ties the programs at all these sizes to the same definition.
TEST_CASE("the definition is libavutil's, whose inverse gives the middle half times -N") {
  for (const int n :
       {6, 18, 32, 60, 64, 80, 120, 128, 160, 180, 240, 256, 320, 360, 480, 512, 960, 1024, 2048, 4096}) {
    INFO(n);
    // At these two sizes libavutil 57 is itself off by up to 6e-14.
    const double limit = n == 180 || n == 360 ? 2e-13 : 1e-14;
    const numbers x = test::random_numbers(2 * n, 1), spectrum = test::random_numbers(n, 2);
    CHECK(test::relative_error(test::reference({test::kind::mdct, false, n}, x),
                               libavutil_mdct(n, false, x)) < limit);
    const numbers frame =
        test::reference({.kind = test::kind::mdct, .inverse = true, .n = n, .scale_numerator = -n}, spectrum);
    CHECK(test::relative_error({frame.begin() + n / 2, frame.end() - n / 2},
                               libavutil_mdct(n, true, spectrum)) < limit);
  }
}

TEST_CASE("ten minutes of audio come back with no drift") {
  constexpr std::size_t hop = 128;
  mdct_stream<float, hop, window::kbd<6>> analysis;
  imdct_stream<float, hop, window::kbd<6>> synthesis;
  std::array<float, hop> previous{}, block{}, spectrum{}, back{};
  float worst = 0;
  std::uint32_t noise = 1;
  for (std::size_t done = 0; done < std::size_t{600} * 48000; done += hop, previous = block) {
    for (float& sample : block)
      sample = static_cast<float>(noise = noise * 1664525 + 1013904223) * 0x1p-31F - 1;
    analysis.process(block, spectrum);
    synthesis.process(spectrum, back);
    for (std::size_t i = 0; i < hop; ++i) worst = test::worse(worst, std::abs(back[i] - previous[i]));
  }
  CHECK(worst < 1e-6F);
}

TEST_CASE("streams copy, reset and run in a constant expression") {
  STATIC_REQUIRE((third_block_first_sample() > 6.999999 && third_block_first_sample() < 7.000001));
  const std::array<double, 4> ones{1, 1, 1, 1};
  std::array<double, 4> first{}, second{}, of_copy{}, after_reset{};
  mdct_stream<double, 4, window::sine> stream;
  stream.process(ones, first);
  auto copy = stream;
  stream.process(ones, second);
  copy.process(ones, of_copy);
  stream.reset();
  stream.process(ones, after_reset);
  CHECK((first != second && of_copy == second && after_reset == first));
}
