#include <algorithm>
#include <cmath>
#include <filesystem>
#include <support/files.hpp>

#include "hosts.hpp"
#include "support/catch.hpp"
#include "support/worse.hpp"

// c_transforms.c
extern "C" void c_inverse_mdct(float* buffer, int block_size);
extern "C" void c_idct(unsigned char* out, int stride, short* coefficients);

namespace fs = std::filesystem;

namespace {

/// The files of that kind in the folder of the examples' default input.
std::vector<std::string> files_beside(const fs::path& sample) {
  std::vector<std::string> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(sample.parent_path()))
    if (entry.path().extension() == sample.extension()) files.push_back(entry.path());
  return files;
}

host::jpeg_idct our_idct = nullptr;
int largest_difference = 0;
int blocks = 0;

void both_idcts(unsigned char* out, int stride, short* coefficients) {
  static const host::jpeg_idct their_idct = host::their_idct();
  unsigned char theirs[64];
  their_idct(theirs, 8, coefficients);
  our_idct(out, stride, coefficients);
  for (int i = 0; i < 64; ++i)
    largest_difference = std::max(largest_difference, std::abs(out[i / 8 * stride + i % 8] - theirs[i]));
  ++blocks;
}

}  // namespace

TEST_CASE("stb_vorbis decodes real files with our inverse MDCT") {
  const bool is_from_c = GENERATE(false, true);
  CAPTURE(is_from_c);
  std::size_t samples = 0, changed = 0;
  for (const std::string& file : files_beside(EXAMPLE_AUDIO)) {
    INFO(file);
    const std::string bytes = example::read_bytes(file);
    const std::vector<float> theirs = host::decode_vorbis(bytes, nullptr),
                             ours = host::decode_vorbis(bytes,
                                                        is_from_c ? c_inverse_mdct : host::our_inverse_mdct);
    REQUIRE(ours.size() == theirs.size());
    float worst = 0;
    for (std::size_t i = 0; i < ours.size(); ++i) worst = test::worse(worst, std::abs(ours[i] - theirs[i]));
    CHECK(worst < 1e-6F);
    samples += ours.size();
    changed += worst > 0 ? 1 : 0;
  }
  CHECK(samples > 100000);
  CHECK(changed > 0);
}

TEST_CASE("stb_image decodes real JPEGs with our IDCT") {
  const bool is_from_c = GENERATE(false, true);
  CAPTURE(is_from_c);
  our_idct = is_from_c ? c_idct : host::our_idct;
  largest_difference = 0;
  blocks = 0;
  for (const std::string& file : files_beside(EXAMPLE_IMAGE))
    CHECK_FALSE(host::decode_jpeg(example::read_bytes(file), both_idcts).empty());
  CHECK(blocks > 1000);
  CHECK(largest_difference <= 1);
}
