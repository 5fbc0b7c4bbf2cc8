#include <fstream>

#include "../../benchmarks/tune/fit.hpp"
#include "../../benchmarks/tune/table.hpp"
#include "support/catch.hpp"

// The parts of `./dev tune` that need no clock.

namespace {

namespace detail = cosmith::detail;

}  // namespace

TEST_CASE("the tuner writes the rows that it has not timed as they were") {
  std::ostringstream file;
  file << std::ifstream(TESTS_FOLDER "/../include/cosmith/detail/planner/measured_routes.hpp").rdbuf();
  CHECK(text_of(tune::table{}) == file.str());
}

TEST_CASE("the fit predicts times that were planted, whatever the unit of each race") {
  constexpr detail::machine m = detail::measured::avx2_floats;
  constexpr detail::work_list planted{{20, 45, 30, 5, 80, 8, 10, 12, 180, 25, 120}};
  std::vector<tune::heat> heats;
  for (const int n : {256, 480, 1024, 2400, 4096, 16384}) {
    tune::heat& times = heats.emplace_back();
    for (const detail::sketch& k :
         tune::candidates({detail::kind::fft, false, n}, m, detail::guessed_weights))
      times.push_back({tune::work_of(m, n, k), 0.01 * n * weighed(tune::work_of(m, n, k), planted)});
  }
  const tune::fitted found = tune::fit(heats);
  CHECK(found.error < 0.02);
  // Both were guessed too low. The pull towards the guess keeps them short of the truth.
  for (const detail::work kind : {detail::work::spill, detail::work::conflict}) {
    const auto in_accesses = [&](const detail::work_list& weights) {
      return 1.0 * weights.at[static_cast<int>(kind)] / weights.at[static_cast<int>(detail::work::access)];
    };
    CHECK(in_accesses(found.weights) > 1.5 * in_accesses(detail::guessed_weights));
    CHECK(in_accesses(found.weights) < 1.1 * in_accesses(planted));
  }
}
