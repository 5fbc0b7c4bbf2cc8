// Lays out the buffers of one draw, runs it, and compares the result with the definition. Its arguments are
// the NAME=NUMBER pairs that `Draw.facts` in draws.py gives.

#include <algorithm>
#include <cmath>
#include <complex>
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
          .samples = given["samples"],
          .readout = static_cast<cosmith::detail::readout>(given["readout"])};
}

/// All that the calls give, and its root mean square before `keep`.
using expectation = std::pair<numbers, long double>;

long double mean_square(const numbers& y) {
  long double sum = 0;
  for (const long double value : y) sum += value * value;
  return sum / static_cast<long double>(y.size());
}

/// In the order of SUBJECTS in draws.py.
enum class subject : unsigned char { transform, multiply, multiply_conjugate, multiply_add, convolver };

/// Before `multiply_add`, the program has put the product in the sum.
expectation products_of(subject what, const numbers& x) {
  numbers y;
  for (size_t i = 0; i < x.size(); i += 2) {
    const std::complex<long double> b(draw::factor(static_cast<int>(i)),
                                      draw::factor(static_cast<int>(i) + 1));
    const auto z = std::complex(x[i], x[i + 1]) * (what == subject::multiply_conjugate ? std::conj(b) : b) *
                   (what == subject::multiply_add ? 2.0L : 1.0L);
    y.insert(y.end(), {z.real(), z.imag()});
  }
  return {y, std::sqrt(mean_square(y))};
}

expectation convolution_of(size_t taps, const numbers& x) {
  numbers y(x.size());
  for (size_t n = 0; n < y.size(); ++n)
    for (size_t j = 0; j < taps && j <= n; ++j) y[n] += draw::factor(static_cast<int>(j)) * x[n - j];
  return {y, std::sqrt(mean_square(y))};
}

/// The user's table, or the window of an `istft_stream`; or nothing, where the reference has the window.
numbers table_for(const facts& given, const test::spec& s) {
  numbers w;
  for (int i = 0; s.window.shape == cosmith::detail::window_shape::table && i < signal_length(s); ++i)
    w.push_back(std::ldexp(static_cast<long double>(draw::window_shape(i)), given["window_p"]));
  const auto hop = static_cast<size_t>(given["hop"]);
  if (hop == 0 || !s.inverse || s.kind != test::kind::rfft) return w;
  if (w.empty()) w = test::reference_window(s.window, signal_length(s));
  numbers energy(hop);
  for (size_t i = 0; i < w.size(); ++i) energy[i % hop] += w[i] * w[i];
  for (size_t i = 0; i < w.size(); ++i) w[i] /= energy[i % hop];
  return w;
}

/// One after another. Those of a stream overlap.
expectation transforms_of(const facts& given, numbers x) {
  const test::spec s = spec_of(given);
  const numbers table = table_for(given, s);
  const int hop = given["hop"];
  if (hop != 0 && !s.inverse) {
    x.insert(x.begin(), static_cast<size_t>(input_reals(s)), 0);
    x.erase(x.begin(), x.begin() + hop);
  }
  numbers all, overlap(static_cast<size_t>(output_reals(s)));
  long double energy = 0;
  for (int t = 0; t < given["count"]; ++t) {
    const auto first = x.begin() + t * given["in_reals"];
    numbers y = test::reference(s, {first, first + input_reals(s)}, table);
    energy += mean_square(y);
    if (hop != 0 && s.inverse) {
      std::ranges::transform(y, overlap, y.begin(), std::plus{});
      overlap.assign(y.begin() + hop, y.end());
      overlap.resize(y.size());
    }
    all.insert(all.end(), y.begin(), y.begin() + given["out_reals"]);
  }
  return {all, std::sqrt(energy / given["count"])};
}

expectation expected_from(const facts& given, const numbers& x) {
  const auto what = static_cast<subject>(given["subject"]);
  if (what == subject::convolver) return convolution_of(static_cast<size_t>(given["taps"]), x);
  return what == subject::transform ? transforms_of(given, x) : products_of(what, x);
}

/// For each output. A relative RMS error of e lets single outputs be several times e off.
long double tolerance_for(const facts& given, long double typical, int exponent) {
  constexpr long double peak_over_rms = 8;
  const bool is_q15 = given["in_type"] == 3;
  if (given["arithmetic"] == 1)
    return std::ldexp((is_q15 ? 2.0L : 8.0L) + (given["hop"] != 0 ? 1 : 0), exponent);
  if (given["arithmetic"] == 2)
    return peak_over_rms * typical * std::pow(10.0L, (is_q15 ? -50 : -135) / 20.0L);
  const long double stated[] = {4e-7L, 8e-16L, 3e-18L};
  // A square doubles a relative error, and has higher peaks.
  const int for_squares = given["readout"] == 1 ? 4 : 1;
  return for_squares * peak_over_rms * typical * stated[given["working_type"]] +
         (given["out_type"] >= 3 ? 0.5L : 0);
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
