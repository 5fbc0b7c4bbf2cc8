#include <cosmith/detail/codegen/tables/supplied_constants.hpp>
#include <cosmith/detail/proof/closed_form.hpp>
#include <cosmith/detail/proof/exact_model.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

// The body that `half_mdct` and `half_imdct` share.

namespace {

using namespace test;
using namespace cosmith::detail;
using cosmith::generator::generate;
using cosmith::generator::program;

/// Whether the body, with the constants of one kernel, is another.
bool computes(const program& body, const spec& given, const spec& wanted) {
  const auto field = std::make_unique<const prime_field>(field_for(body.plan->constants, wanted));
  u64 factors[end_factor_count];
  fill_end_factors(*field, given, factors);
  const both_ends ends{&body.blocks.front(), &body.blocks.back(), body.blocks.size() > 1};
  std::vector<u64> supplied(static_cast<std::size_t>(ends.size()));
  const auto value_of = std::make_unique<evaluator<const prime_field>>(body.plan->constants, *field, factors);
  evaluate_table(ends, *value_of, {0, ends.size()},
                 [&](int place, u64 x) { supplied.at(static_cast<std::size_t>(place)) = x; });

  const int n = wanted.n;
  std::vector<u64> memory(static_cast<std::size_t>(n + n + body.scratch));
  fill_test_input(*field, n, cut::none, memory.data());
  exponent_state shifts;
  exact_model model(field->prime(), memory.data(), n, n, body.scratch, {}, body.target, shifts);
  const auto tables = exact_tables(body, *field);
  for (std::size_t b = 0; b < tables.size(); ++b)
    interpret(body.blocks[b], tables[b].data(), model, 0, body.blocks[b].trips(),
              supplied.data() + ends.origin());
  return model.stayed_in_bounds() &&
         matches_definition(*field, wanted, memory.data() + n, 0, cut::none, 0, n);
}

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
      CHECK((computes(body, forward, forward) && computes(body, inverse, inverse)));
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
  CHECK(computes(body, forward, forward));
  CHECK_FALSE(computes(body, forward, inverse));
}
