#pragma once

#include <cosmith/detail/arithmetic/fixed_format.hpp>
#include <cosmith/detail/backends/interpreter.hpp>
#include <cosmith/detail/numbers/prime_field.hpp>
#include <cosmith/detail/program/operation_count.hpp>
#include <cosmith/detail/spec/target.hpp>
#include <memory>
#include <vector>

// The generator of the headers, driven at run time.

namespace cosmith::generator {

struct program {
  detail::spec spec;
  detail::target target;
  std::unique_ptr<detail::plan> plan;
  std::vector<detail::block> blocks;
  int scratch = 0;
};

/// `s` must be free of faults.
program generate(const detail::spec& s, const detail::target& t);

operation_count cost_of(const program& p);

/// All the values of a built-in window.
std::vector<detail::double_double> window_values(const detail::spec& s);

/// One table for each block.
std::vector<std::vector<detail::double_double>> numeric_tables(const program& p);
std::vector<std::vector<detail::u64>> exact_tables(const program& p, const detail::prime_field& field);

std::vector<double> leading_parts(const std::vector<detail::double_double>& table);

/// The first block whose table can serve this one.
std::size_t table_owner(const program& p, std::size_t block);

/// The size of all the tables, counting shared ones once.
int table_entries(const program& p);

/// The check of `cosmith::verify`.
bool is_exact(const program& p);
bool is_exact(const program& p, const detail::prime_field& field,
              const std::vector<std::vector<detail::u64>>& tables);

struct scaling {
  int output_shift;
  detail::fixed_format format;
};

/// `p` is the program of `with_unit_gain(s)`, and `tables` its `numeric_tables`.
scaling fixed_scaling(const detail::spec& s, const program& p,
                      const std::vector<std::vector<detail::double_double>>& tables, int sample_bits);

}  // namespace cosmith::generator
