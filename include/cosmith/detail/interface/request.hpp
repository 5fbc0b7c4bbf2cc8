#pragma once

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/fold_left.hpp>
#include <cosmith/detail/planning/validate.hpp>
#include <cosmith/detail/tables/static_tables.hpp>
#include <cosmith/options.hpp>

// Reads the template arguments of a kernel into a spec, or finds what is wrong with them.

namespace cosmith::detail {

struct request {
  detail::spec spec;
  int lanes = max_lanes;
  detail::fault fault = detail::fault::none;
  unsigned kinds_seen = 0;

  constexpr request with(norm value) { return spec.norm = value, seen(0); }
  constexpr request with(method value) { return spec.method = value, seen(1); }
  constexpr request with(const window_spec& window) { return spec.window = window, seen(2); }
  constexpr request with(fixed_point_option /*option*/) { return spec.fixed_point = true, seen(3); }

  constexpr request with(const scale_option& factor) {
    spec.scale_numerator = factor.numerator, spec.scale_denominator = factor.denominator;
    return seen(4);
  }

  constexpr request with(keep_option option) {
    spec.keep = static_cast<int>(option.count);
    return seen(5, keep_fault(spec, option.count));
  }

  constexpr request with(lanes_option option) {
    lanes = static_cast<int>(smaller<i64>(option.count, max_lanes));
    return seen(6, unless(option.count >= 1, fault::lanes_out_of_range));
  }

  template <class Real, std::size_t Size>
  constexpr request with(const window_table<Real, Size>& table) {
    spec.window = {window_shape::table, Size, 0};
    for (const Real value : table.values) {
      const auto size = static_cast<long double>(value < 0 ? -value : value);
      window_peak = size <= 1e300L ? larger(window_peak, static_cast<double>(size)) : 1e301;
    }
    return seen(2);
  }

  template <class Unknown>
  constexpr request with(const Unknown& /*option*/) {
    return seen(7, fault::unknown_option);
  }

  double window_peak = 0;

 private:
  constexpr request seen(unsigned kind, detail::fault found = fault::none) {
    fault = first_of(fault, (kinds_seen >> kind) % 2 == 1 ? fault::repeated_option : found);
    kinds_seen |= 1U << kind;
    return *this;
  }
};

template <class... Option>
constexpr request read_request(family kind, bool inverse, i64 rows, i64 n, const Option&... options) {
  const request sized{.spec = {kind, inverse, static_cast<int>(n), static_cast<int>(rows)},
                      .fault = size_fault(kind, rows, n)};
  if (sized.fault != fault::none) return sized;
  request r = boost::hana::fold_left(boost::hana::make_basic_tuple(&options...), sized,
                                     [](request so_far, const auto* option) { return so_far.with(*option); });
  r.fault = first_of(r.fault, options_fault(r.spec));
  r.fault =
      first_of(r.fault, unless(r.window_peak <= (r.spec.fixed_point ? 256 : 1e300), fault::window_values));
  return r;
}

template <auto Table>
struct table_window {
  using value_type = double_double;
  static constexpr int size = std::extent_v<decltype(Table.values)>, piece_size = size;

  static constexpr void fill(double_double* out, int /*first*/, int /*last*/) {
    for (const auto value : Table.values) {
      const auto high = static_cast<double>(value);
      *out++ = {high, static_cast<double>(static_cast<long double>(value) - static_cast<long double>(high))};
    }
  }

  static constexpr const double_double* values() { return tabulated<table_window>.at; }
};

/// The Window that the options ask for.
template <int N, auto... Options>
struct window_among {
  using type = no_window;
};

template <int N, auto First, auto... Rest>
struct window_among<N, First, Rest...> {
  static constexpr auto choose() {
    if constexpr (requires { First.values; })
      return table_window<First>{};
    else if constexpr (requires { First.shape; })
      return builtin_window<First, N>{};
    else
      return typename window_among<N, Rest...>::type{};
  }
  using type = decltype(choose());
};

}  // namespace cosmith::detail
