#include <cosmith/detail/proof/closed_form.hpp>

#include "support/catch.hpp"
#include "support/generated.hpp"

// Damages programs in many small ways. Floating point says whether the map changed; the exact check must
// agree.

namespace {

using namespace cosmith::detail;
using cosmith::generator::program;

class victim {
 public:
  victim(const spec& s, const target& t)
      : p_(cosmith::generator::generate(s, t)),
        field_(field_for(p_.plan->constants, s)),
        exact_(exact_tables(p_, field_)),
        numeric_(numeric_tables(p_)),
        x_(test::random_numbers(input_reals(s), 1)),
        expected_(test::reference(s, x_)) {}

  /// Applies `damage` to each instruction in turn. Returns how many of those changed the map.
  template <class Damage>
  int damage_each_instruction(const Damage& damage) {
    int changed = 0;
    for (block& b : p_.blocks)
      for (instruction& i : b.code) {
        const instruction intact = i;
        if (damage(i, b.lanes)) changed += judge();
        i = intact;
      }
    return changed;
  }

  int drop_each_instruction() {
    int changed = 0;
    for (block& b : p_.blocks) {
      const std::vector<instruction> intact(b.code.begin(), b.code.end());
      for (int dropped = 0; dropped < std::ssize(intact); ++dropped) {
        std::copy(intact.begin() + dropped + 1, intact.end(), b.code.at + dropped);
        --b.code.size;
        changed += judge();
        ++b.code.size;
        std::ranges::copy(intact, b.code.at);
      }
    }
    return changed;
  }

  int damage_each_constant() {
    int changed = 0;
    for (std::size_t b = 0; b < exact_.size(); ++b)
      for (std::size_t i = 0; i < exact_[b].size(); ++i) {
        const auto intact = std::pair{exact_[b][i], numeric_[b][i]};
        exact_[b][i] = field_.add(intact.first, 1), numeric_[b][i].hi += 1;
        changed += judge();
        std::tie(exact_[b][i], numeric_[b][i]) = intact;
      }
    return changed;
  }

  program& code() { return p_; }
  bool passes() const { return is_exact(p_, field_, exact_); }

 private:
  int judge() {
    const bool same_map =
        test::relative_error(test::interpreted<double>(p_, numeric_)(x_), expected_) < 1e-13;
    if (!same_map) REQUIRE_FALSE(passes());
    return same_map ? 0 : 1;
  }

  program p_;
  prime_field field_;
  std::vector<std::vector<u64>> exact_;
  std::vector<std::vector<double_double>> numeric_;
  test::numbers x_, expected_;
};

}  // namespace

TEST_CASE("every corruption that changes the map is caught") {
  const std::pair<spec, target> programs[] = {
      {{kind::dct4, false, 64}, {{8, 4, 16}}},
      {{kind::dct2, true, 30}, {{4, 4, 16}}},
      {{kind::fft, false, 58}, {{4, 4, 16}}},
      {{.kind = kind::mdct, .n = 96, .window = {window_shape::sine, 0, 0}}, {{4, 4, 16, true}}}};
  for (const auto& [s, t] : programs) {
    INFO(test::describe(s));
    victim v(s, t);
    REQUIRE(v.passes());
    CHECK(v.damage_each_instruction(
              [](instruction& i, int) { return i.negate_left = !i.negate_left, i.op >= opcode::sum; }) > 20);
    CHECK(v.damage_each_instruction([](instruction& i, int lanes) {
      i.mask.low = (i.mask.low & ~u64{0xff}) | static_cast<u64>(1 + (i.mask[0] + 1) % (2 * lanes));
      return i.op == opcode::shuffle;
    }) > 5);
    CHECK(v.damage_each_constant() > 20);
    CHECK(v.drop_each_instruction() > 50);
    REQUIRE(v.passes());
  }
}

TEST_CASE("a load past the end is caught even if its value is not used") {
  victim v({kind::dct4, false, 32}, {{4, 4, 16}});
  block& b = v.code().blocks[0];
  instruction stray = *std::ranges::find(b.code, opcode::load, &instruction::op);
  stray.offset = 32 - stray.width + 1;
  b.code.push(stray);
  CHECK_FALSE(v.passes());
}

TEST_CASE("a program that is right only out of place is caught") {
  victim v({kind::dct4, false, 8, 1, cosmith::norm::none, cosmith::method::direct}, {{4, 4, 16}});
  block& b = v.code().blocks[0];
  const std::vector<instruction> once(b.code.begin(), b.code.end());
  for (const instruction& again : once) b.code.push(again);
  CHECK_FALSE(v.passes());
}

TEST_CASE("a missing shift of block floating point is caught") {
  for (const auto& [which, n, sample_bits] :
       {std::tuple{kind::fft, 64, 16}, std::tuple{kind::dct4, 32, 32}, std::tuple{kind::dct2, 30, 16}}) {
    const spec s{
        .kind = which, .n = n, .fixed_point = true, .block_floating = true, .sample_bits = sample_bits};
    INFO(test::describe(s));
    program p = cosmith::generator::generate(s, test::avx2_floats);
    REQUIRE(is_exact(p));
    int damaged = 0;
    for (block& b : p.blocks)
      for (instruction& i : b.code) {
        const bool shifts = i.op == opcode::shifted_load ||
                            (i.op == opcode::narrowed_store && scaling_in(i.mask).narrowing > 0);
        if (!shifts) continue;
        const opcode intact =
            std::exchange(i.op, i.op == opcode::shifted_load ? opcode::load : opcode::store);
        CHECK_FALSE(is_exact(p));
        i.op = intact;
        ++damaged;
      }
    CHECK(damaged > 4);
  }
}
