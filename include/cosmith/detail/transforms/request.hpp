#pragma once

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/for_each.hpp>
#include <cosmith/detail/transforms/target.hpp>
#include <cosmith/detail/transforms/validate.hpp>
#include <cosmith/options.hpp>

// Reads the template arguments of a kernel into a spec, or finds what is wrong with them.

namespace cosmith::detail {

enum class option_kind : unsigned char {
  norm,
  method,
  window,
  number_format,
  scale,
  keep,
  lanes,
  reproducible,
  padding,
  conversion,
  readout,
  unknown
};

struct request {
  detail::spec spec;
  int lanes = max_lanes;
  detail::fault fault = detail::fault::none;
  bool converts = false;
  unsigned kinds_seen = 0;
  long double window_peak = 0;

  constexpr void take(norm value) {
    spec.norm = value;
    note(option_kind::norm);
  }

  constexpr void take(method value) {
    spec.method = value;
    note(option_kind::method);
  }

  constexpr void take(const window_spec& window) {
    spec.window = window;
    note(option_kind::window);
  }

  constexpr void take(fixed_point_option /*option*/) {
    spec.fixed_point = true;
    note(option_kind::number_format);
  }

  constexpr void take(block_floating_option /*option*/) {
    spec.block_floating = true;
    take(fixed_point_option{});
  }

  constexpr void take(reproducible_option /*option*/) {
    spec.reproducible = true;
    note(option_kind::reproducible);
  }

  constexpr void take(const scale_option& factor) {
    spec.scale_numerator = factor.numerator;
    spec.scale_denominator = factor.denominator;
    note(option_kind::scale);
  }

  constexpr void take(keep_option option) {
    keep_first(spec, static_cast<int>(option.count));
    note(option_kind::keep, keep_fault(spec, option.count));
  }

  constexpr void take(padding_option option) {
    spec.samples = static_cast<int>(option.samples);
    note(option_kind::padding, padding_fault(spec, option.samples));
  }

  constexpr void take(conversion_option /*option*/) {
    converts = true;
    note(option_kind::conversion);
  }

  constexpr void take(readout value) {
    spec.readout = value;
    note(option_kind::readout);
  }

  constexpr void take(lanes_option option) {
    lanes = static_cast<int>(smaller<i64>(option.count, max_lanes));
    note(option_kind::lanes, unless(option.count >= 1, fault::lanes_out_of_range));
  }

  template <class Real, std::size_t Size>
  constexpr void take(const window_table<Real, Size>& table) {
    spec.window = {window_shape::table, Size, 0};
    bool is_finite = true;
    for (const Real value : table.values) {
      const auto size = static_cast<long double>(magnitude(value));
      is_finite = is_finite && size <= loudest_window;
      window_peak = larger(window_peak, size);
    }
    if (is_finite) spec.window.q = bits_for(static_cast<double>(window_peak));
    note(option_kind::window, unless(is_finite, fault::window_values));
  }

  template <class Unknown>
  constexpr void take(const Unknown& /*option*/) {
    note(option_kind::unknown, fault::unknown_option);
  }

 private:
  constexpr void note(option_kind kind, detail::fault found = fault::none) {
    const unsigned bit = 1U << static_cast<unsigned>(kind);
    fault = first_of(fault, (kinds_seen & bit) != 0 ? fault::repeated_option : found);
    kinds_seen |= bit;
  }
};

template <class... Option>
constexpr request read_request(detail::kind kind, bool inverse, i64 rows, i64 n, const Option&... options) {
  request r{.spec = {kind, inverse, static_cast<int>(n), static_cast<int>(rows)},
            .fault = size_fault(kind, rows, n)};
  if (r.fault != fault::none) return r;
  boost::hana::for_each(boost::hana::make_basic_tuple(&options...),
                        [&r](const auto* option) { r.take(*option); });
  r.fault = first_of(r.fault, options_fault(r.spec));
  r.fault = first_of(r.fault, unless(!r.converts || !r.spec.fixed_point, fault::conversion_misplaced));
  r.fault = first_of(
      r.fault, unless(!r.spec.fixed_point || r.window_peak <= loudest_integer_window, fault::window_values));
  return r;
}

}  // namespace cosmith::detail
