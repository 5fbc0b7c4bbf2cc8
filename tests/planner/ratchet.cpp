#include <fstream>
#include <sstream>

#include "orders/names.hpp"
#include "support/catch.hpp"
#include "support/generated.hpp"

// Holds the passes and instructions of some kernels to their records, so that a slowdown fails with no clock.
// A gain fails too, until its line is copied from the message into ratchet.txt.

namespace {

using namespace test;

/// As in "rfft 512 padded 8": the kind, the size, a form and the lanes of `float`.
std::string record_of(const std::string& kernel) {
  std::string name, form;
  int n = 0, lanes = 0;
  std::istringstream(kernel) >> name >> n >> form >> lanes;
  const auto named = cosmith::generator::kinds().at(name);
  spec s{named.kind, named.inverse, n};
  if (is_block(s)) s.rows = n;
  if (form == "windowed")
    s.window.shape =
        is_fourier(s) ? cosmith::detail::window_shape::hann : cosmith::detail::window_shape::sine;
  if (form == "padded") s.samples = n / 32 * 25;
  if (form == "kept") s.keep = n / 4;
  s.block_floating = form == "block_q15";
  s.fixed_point = s.block_floating || form == "q15";
  if (s.fixed_point) s = cosmith::generator::generate_integer(s, 16).code.spec;

  const auto p = cosmith::generator::generate(s, {machine_with(lanes, 4, lanes == 16 ? 32 : 16)});
  long long written = 0, executed = 0;
  for (const auto& b : p.blocks) {
    written += b.code.size;
    executed += 1LL * b.code.size * b.trips();
  }
  std::ostringstream record;
  record << kernel << ": " << pass_count(*p.plan) << " passes, " << written << " written, " << executed
         << " executed";
  return record.str();
}

}  // namespace

TEST_CASE("no kernel has more passes or instructions than its record") {
  std::ifstream records(TESTS_FOLDER "/planner/ratchet.txt");
  int count = 0;
  for (std::string line; std::getline(records, line); ++count)
    CHECK(record_of(line.substr(0, line.find(':'))) == line);
  CHECK(count >= 48);
}
