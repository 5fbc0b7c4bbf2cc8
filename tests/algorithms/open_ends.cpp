#include <cosmith/detail/transforms/shared_body.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

// The body that `half_mdct` and `half_imdct` share.

namespace {

using namespace test;
using namespace cosmith::detail;
using cosmith::generator::generate;
using cosmith::generator::program;

std::vector<target> every_target() {
  std::vector<target> all(std::begin(every_width), std::end(every_width));
  all.push_back({.machine = machine_with(4, 4, 16), .is_fallback = true});
  all.push_back({.machine = {4, 4, 16, true}});
  all.push_back({.machine = {8, 4, 16, true}});
  all.push_back({.machine = machine_with(2, 4, 16)});
  return all;
}

void check_sizes(int first, int last) {
  for (int n = first, turn = 0; n <= last; n += 2)
    for (target t : can_share_body({kind::half_mdct, false, n}) ? every_target() : std::vector<target>{}) {
      ++turn;
      t.output_is_write_only = turn % 2 == 0;
      const spec forward{kind::half_mdct, false, n, 1, cosmith::norm::none, cosmith::method::automatic, 2, n};
      const spec inverse{kind::half_mdct, true, n, 1,
                         turn % 3 == 0 ? cosmith::norm::ortho : cosmith::norm::none};
      if (t.machine.lanes == 1) continue;  // scalar code has no use for it
      INFO(describe(inverse) << ", " << t.machine.lanes << " lanes");
      const program body = generate(shared_body(forward), t);
      CHECK((is_exact_with_ends(body, forward, forward) && is_exact_with_ends(body, inverse, inverse)));
      // A workspace is sized for the kernel's own program.
      CHECK(body.scratch <= generate(inverse, t).scratch);
    }
}

}  // namespace

TEST_CASE("one body is either direction, at any scale") { check_sizes(2, 1024); }
TEST_CASE("one body is either direction at every size", "[slow]") { check_sizes(1026, 65536); }

TEST_CASE("the constants of one direction do not give the other") {
  const spec forward{kind::half_mdct, false, 480, 1, cosmith::norm::ortho};
  const spec inverse{kind::half_mdct, true, 480, 1, cosmith::norm::ortho};
  const program body = generate(shared_body(forward), avx2_floats);
  CHECK(is_exact_with_ends(body, forward, forward));
  CHECK_FALSE(is_exact_with_ends(body, forward, inverse));
}
