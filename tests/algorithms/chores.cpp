#include "support/catch.hpp"
#include "support/generated.hpp"

namespace {

using namespace test;
using cosmith::detail::chore;
using cosmith::detail::chore_kind;
using cosmith::detail::cut;

void check_everywhere(const chore& c) {
  for (const target& t : every_width) {
    INFO("chore " << static_cast<int>(c.kind) << " of " << c.length << ", " << t.machine.lanes << " lanes");
    REQUIRE(is_exact(cosmith::generator::generate(c, t.machine), c));
  }
}

}  // namespace

TEST_CASE("every chore is exact at every length to 70, in every form") {
  const auto how = [](int bit) { return bit != 0 ? cut::parts : cut::none; };
  for (int length = 1; length <= 70; ++length) {
    for (const auto kind : {chore_kind::multiply, chore_kind::multiply_conjugate, chore_kind::multiply_add})
      for (int form = 0; form < 8; ++form)
        check_everywhere({kind, length, how(form & 1), how(form & 2), how(form & 4)});
    for (const auto kind : {chore_kind::fold, chore_kind::unfold}) check_everywhere({kind, 2 * length});
    check_everywhere({chore_kind::copy, length});
    check_everywhere({chore_kind::first_partition, length});
    for (const int count : {1, 4})
      check_everywhere({.kind = chore_kind::more_partitions, .length = length, .partitions = count});
  }
}

TEST_CASE("the exact check tells the chores apart") {
  constexpr chore_kind kinds[] = {chore_kind::multiply, chore_kind::multiply_conjugate,
                                  chore_kind::multiply_add};
  for (const auto made : kinds)
    for (const auto wanted : kinds)
      CHECK(is_exact(cosmith::generator::generate(chore{made, 9}, avx2_floats.machine), chore{wanted, 9}) ==
            (made == wanted));
}
