#pragma once

#include <cosmith/detail/codegen/integers/fixed_format.hpp>
#include <cosmith/detail/codegen/interpreter.hpp>
#include <cosmith/detail/codegen/operation_count.hpp>
#include <cosmith/detail/numbers/fields/prime_field.hpp>
#include <cosmith/detail/transforms/chore.hpp>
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

/// Along a route of your own, such as an edited `choose_route(s, t)`. `is_exact` tells whether it was a sound
/// one.
program generate(const detail::spec& s, const detail::target& t, const detail::route& r);

/// Its call supplies the factors.
program generate(const detail::chore& c, const detail::machine& m);

/// Runs the blocks in their turns.
template <class Constant, class Model>
void interpret(const program& p, const std::vector<std::vector<Constant>>& tables, Model& model,
               const Constant* supplied = nullptr) {
  for (detail::turn now{}; now.block < std::ssize(p.blocks);) {
    const auto index = static_cast<std::size_t>(now.block);
    const detail::block& b = p.blocks[index];
    const int done = now.slice * b.trips_in_turn();
    detail::interpret(b, tables[index].data(), model, done, done + b.trips_in_turn(), supplied);
    now = next_turn(now, b.band);
  }
}

operation_count cost_of(const program& p);

using reals = std::vector<detail::double_double>;

/// All the values of a built-in window.
reals window_values(const detail::spec& s);

/// The values that the program of `s` multiplies by, where its window has those that are `given`.
reals as_multiplied(const detail::spec& s, reals given);

/// One table for each block.
std::vector<reals> numeric_tables(const program& p);
std::vector<reals> numeric_tables(const program& p, const reals& window);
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

bool is_exact(const program& p, const detail::chore& c);

/// The constants that a call supplies to a shared body. It points at entry `origin`.
template <class Number>
struct supplied_table {
  std::vector<Number> entries;
  int origin = 0;
};

/// Those that make the body this kernel.
supplied_table<detail::double_double> numeric_ends(const program& body, const detail::spec& kernel);

/// Whether the body, with the constants of one kernel, is another.
bool is_exact_with_ends(const program& body, const detail::spec& given, const detail::spec& wanted);

/// The scalar program of an integer kernel, for one width of sample.
struct integer_program {
  detail::spec spec;  ///< as it was asked for, with the scaling that it needs
  int sample_bits = 0;
  program code;
  std::vector<reals> tables;
  int output_shift = 0;
  detail::fixed_format format{};
};

integer_program generate_integer(const detail::spec& s, int sample_bits);
integer_program generate_integer(const detail::spec& s, int sample_bits, const reals& window);

/// The constants of a block, as the kernel has them.
std::vector<std::int32_t> fixed_table(const integer_program& p, std::size_t block);

}  // namespace cosmith::generator
