#include <cosmith/detail/algorithms/whole_plan.hpp>

#include "support/catch.hpp"
#include "support/reference.hpp"

// The order of the nodes decides how integers round a tie. At run time GCC evaluates operands from the right,
// and in a constant expression from the left, so an algorithm that leaves it open gives cosmith-gen other
// bits than the headers.

namespace {

using namespace cosmith::detail;
using cosmith::method;

constexpr u64 shape_of(const spec& s) {
  plan p;
  make_plan(p, s, {});
  u64 hash = 0;
  for (const node& n : p.nodes)
    hash = scrambled_bits(hash + static_cast<u64>(1024 * n.left + (n.kind == node_kind::sum ? n.right : 0)));
  return hash;
}

template <kind Kind, int N, method How = method::automatic>
void check_order() {
  constexpr spec s{.kind = Kind, .n = N, .method = How, .fixed_point = true};
  constexpr u64 by_the_compiler = shape_of(s);
  u64 (*volatile at_run_time)(const spec&) = shape_of;
  INFO(test::describe(s));
  CHECK(at_run_time(s) == by_the_compiler);
}

}  // namespace

TEST_CASE("plans have the same nodes at run time and in the compiler") {
  check_order<kind::dct2, 60>();
  check_order<kind::dct2, 14, method::recursive>();
  check_order<kind::dct2, 16, method::fewest_ops>();
  check_order<kind::dct3, 16, method::direct>();
  check_order<kind::dct4, 16, method::fewest_ops>();
  check_order<kind::dst4, 45>();
  check_order<kind::mdct, 94>();
  check_order<kind::dct8, 5>();
}
