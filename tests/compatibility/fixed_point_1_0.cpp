// The bits of `fixed_point` and the values of `output_shift`, as version 1.0 gave them. Only ever add to it.

#include <cosmith/cosmith.hpp>

#include "checksum.h"
#include "support/catch.hpp"

using namespace cosmith;

namespace {

using record = std::array<std::uint32_t, 3>;

constexpr std::array<float, 12> lopsided{0.125F, 0.25F, 0.5F, 0.75F, 1, 1.25F, 1, -0.5F, 0.25F, 0, 0, 0};

/// The shift, then the checksums in Q15 and Q31.
template <class Kernel>
record record_of(Kernel k) {
  const auto transform = [](const auto* in, auto* out) { Kernel{}(in, out); };
  return {static_cast<std::uint32_t>(output_shift(k)), checksum_q15(transform), checksum_q31(transform)};
}

template <template <class, std::int64_t, auto...> class Stream>
record record_of_stream() {
  const auto three_blocks = []<class Sample>(const Sample* in, Sample* out) {
    Stream<Sample, 60, fixed_point, window::vorbis> stream;
    for (int start = 0; start < 180; start += 60) stream.process(in + start, out + start);
  };
  const int shift = output_shift(Stream<std::int16_t, 60, fixed_point, window::vorbis>());
  return {static_cast<std::uint32_t>(shift), checksum_q15(three_blocks), checksum_q31(three_blocks)};
}

}  // namespace

TEST_CASE("1.0: fixed-point bits and shifts") {
  CHECK(record_of(dct4<64, fixed_point>) == record{6, 2494904068, 3389232282});
  CHECK(record_of(dct2<60, fixed_point, norm::ortho>) == record{4, 1429638470, 1512918344});
  CHECK(record_of(idst2<30, fixed_point, norm::forward>) == record{6, 339841739, 4007153104});
  CHECK(record_of(dct1<8, fixed_point>) == record{3, 272669281, 3795397693});
  CHECK(record_of(fft<256, fixed_point>) == record{9, 2387837836, 1038295293});
  CHECK(record_of(rfft<94, fixed_point>) == record{7, 249330853, 1143636088});
  CHECK(record_of(irfft<12, fixed_point, scale<1000>>) == record{11, 1520363322, 3818766835});
  CHECK(record_of(dct2<256, fixed_point, keep<20>>) == record{8, 3421251036, 2551138714});
  CHECK(record_of(mdct<128, fixed_point>) == record{8, 1513958773, 3677897338});
  CHECK(record_of(mdct<240, fixed_point, window::low_overlap<120>>) == record{9, 2787776372, 219770240});
  CHECK(record_of(imdct<64, fixed_point, window::low_overlap<16>>) == record{1, 4041778869, 1580381643});
  CHECK(record_of(mdct<6, fixed_point, window::table<lopsided>>) == record{3, 4119748271, 1046892413});
  CHECK(record_of(idct2_2d<8, 8, fixed_point, norm::ortho>) == record{3, 1539713898, 2676878567});
  CHECK(record_of_stream<mdct_stream>() == record{7, 680678865, 4262329560});
  CHECK(record_of_stream<imdct_stream>() == record{2, 4172636258, 105007974});
}
