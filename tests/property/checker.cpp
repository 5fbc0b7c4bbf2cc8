// Lays out the buffers of one draw, runs it, and compares the result with the definition. Its arguments are
// the NAME=NUMBER pairs that `Draw.facts` in draws.py gives.

#include <algorithm>
#include <cmath>
#include <cstring>
#include <iostream>
#include <map>
#include <memory>
#include <utility>

#include "draw.hpp"
#include "support/guarded.hpp"
#include "support/reference.hpp"

namespace {

using std::size_t;
using test::numbers;

class facts {
 public:
  facts(int count, char** arguments) {
    for (const std::string& pair : std::vector<std::string>(arguments + 1, arguments + count))
      values_[pair.substr(0, pair.find('='))] = std::stoi(pair.substr(pair.find('=') + 1));
  }

  int operator[](const std::string& name) const { return values_.at(name); }

 private:
  std::map<std::string, int> values_;
};

/// In the order of ELEMENTS in draws.py.
template <class Use>
auto with_element(int type, const Use& use) {
  if (type == 0) return use(float{});
  if (type == 1) return use(double{});
  if (type == 2) return use(static_cast<long double>(0));
  if (type == 3) return use(std::int16_t{});
  return type == 4 ? use(std::int32_t{}) : use(std::uint8_t{});
}

/// As a float this is a NaN, which spreads if it is read.
constexpr unsigned char guard = 0xff;

using memory = test::guarded<unsigned char>;

/// Where the real numbers of one side lie.
class side {
 public:
  side(const facts& given, const std::string& name)
      : type(given[name + "type"]), size_(with_element(type, [](auto x) { return sizeof x; })) {
    for (int t = 0; t < given["count"]; ++t)
      for (int i = 0, group = given[name + "group"]; i < given[name + "reals"]; ++i)
        places_.push_back(static_cast<size_t>(given[name + "start"] + t * given[name + "distance"] +
                                              i / group * given[name + "step"] +
                                              i % group * given[name + "inner"]));
    bytes = static_cast<size_t>(given[name + "length"]) * size_;
  }

  void write(unsigned char* buffer, const numbers& x) const {
    for (size_t i = 0; i < x.size(); ++i)
      with_element(type, [&](auto value) {
        value = static_cast<decltype(value)>(x[i]);
        std::memcpy(buffer + places_[i] * size_, &value, size_);
      });
  }

  numbers read(const unsigned char* buffer) const {
    numbers x;
    for (const size_t place : places_)
      x.push_back(with_element(type, [&](auto value) {
        std::memcpy(&value, buffer + place * size_, size_);
        return static_cast<long double>(value);
      }));
    return x;
  }

  void erase(unsigned char* buffer) const {
    for (const size_t place : places_) std::memset(buffer + place * size_, guard, size_);
  }

  size_t reals() const { return places_.size(); }

  int type;
  size_t bytes = 0;

 private:
  size_t size_;
  std::vector<size_t> places_;
};

test::spec spec_of(const facts& given) {
  return {.kind = static_cast<test::kind>(given["kind"]),
          .inverse = given["inverse"] != 0,
          .n = given["n"],
          .rows = given["rows"],
          .norm = static_cast<cosmith::norm>(given["norm"]),
          .scale_numerator = given["numerator"],
          .scale_denominator = given["denominator"],
          .window = {static_cast<cosmith::detail::window_shape>(given["window"]), given["window_p"], 1},
          .samples = given["samples"]};
}

/// The transforms, one after another, and the root mean square that they have before `keep`.
std::pair<numbers, long double> expected_from(const facts& given, numbers x) {
  const test::spec s = spec_of(given);
  numbers table, all, overlap(static_cast<size_t>(s.n));
  for (int i = 0; s.window.shape == cosmith::detail::window_shape::table && i < signal_length(s); ++i)
    table.push_back(std::ldexp(static_cast<long double>(draw::window_shape(i)), given["window_p"]));
  const bool is_stream = given["stream"] != 0;
  if (is_stream && !s.inverse) x.insert(x.begin(), overlap.size(), 0);
  long double energy = 0;
  for (int t = 0; t < given["count"]; ++t) {
    const auto first = x.begin() + t * given["in_reals"];
    numbers y = test::reference(s, {first, first + input_reals(s)}, table);
    for (const long double value : y) energy += value * value / static_cast<long double>(y.size());
    for (size_t i = 0; is_stream && s.inverse && i < overlap.size(); ++i)
      y[i] += std::exchange(overlap[i], y[overlap.size() + i]);
    all.insert(all.end(), y.begin(), y.begin() + given["out_reals"]);
  }
  return {all, std::sqrt(energy / given["count"])};
}

/// For each output. A relative RMS error of e lets single outputs be several times e off.
long double tolerance_for(const facts& given, long double typical, int exponent) {
  constexpr long double peak_over_rms = 8;
  const bool is_q15 = given["in_type"] == 3;
  if (given["arithmetic"] == 1) return std::ldexp((is_q15 ? 2.0L : 8.0L) + given["stream"], exponent);
  if (given["arithmetic"] == 2)
    return peak_over_rms * typical * std::pow(10.0L, (is_q15 ? -50 : -135) / 20.0L);
  const long double stated[] = {4e-7L, 8e-16L, 3e-18L};
  return peak_over_rms * typical * stated[given["working_type"]] + (given["out_type"] >= 3 ? 0.5L : 0);
}

int fail(const std::string& why) {
  std::cout << why << "\n";
  return 1;
}

int check(const facts& given) {
  const side in(given, "in_"), out(given, "out_");
  // One end touches an unmapped page, and the other has guard bytes.
  constexpr size_t margin = 128;
  const bool at_end = given["at_end"] != 0, in_place = given["in_place"] != 0;
  const auto new_memory = [&](size_t bytes) {
    return std::make_shared<memory>(numbers(bytes + margin, guard),
                                    at_end ? test::placement::at_end : test::placement::at_start);
  };
  const size_t in_bytes = in_place ? std::max(in.bytes, out.bytes) : in.bytes;
  const auto input = new_memory(in_bytes), output = in_place ? input : new_memory(out.bytes);
  unsigned char *const from = input->data() + (at_end ? margin : 0), *const to = output->data() +
                                                                                 (at_end ? margin : 0);

  numbers x;
  for (int i = 0; i < static_cast<int>(in.reals()); ++i)
    x.push_back(in.type == 5 ? draw::noise(i) & 255 : draw::noise(i) * given["loudness"]);
  in.write(from, x);
  if (!in_place) input->make_read_only();
  const int exponent = draw::run(from, to);
  if (exponent == draw::did_not_fit) return fail("the call returned false");

  const numbers y = out.read(to);
  const auto [expected, typical] = expected_from(given, x);
  const long double tolerance = tolerance_for(given, typical, exponent);
  for (size_t i = 0; i < y.size(); ++i) {
    const long double wanted = with_element(out.type, [&, i = i, &expected = expected](auto element) {
      using limits = std::numeric_limits<decltype(element)>;
      return std::clamp<long double>(std::ldexp(expected[i], -exponent), limits::lowest(), limits::max());
    });
    if (!(std::ldexp(std::abs(y[i] - wanted), exponent) <= tolerance))
      return fail("output " + std::to_string(i) + " is " + std::to_string(y[i]) + ", not " +
                  std::to_string(wanted));
  }
  out.erase(to);
  if (in_place) in.erase(from);
  const numbers rest = output->values();
  return rest == numbers(rest.size(), guard) ? 0 : fail("a guard byte has changed");
}

}  // namespace

int main(int count, char** arguments) try {
  return check(facts(count, arguments));
} catch (const std::exception& problem) {
  return fail(problem.what());
}
