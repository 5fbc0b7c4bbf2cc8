#include "program.hpp"

#include <array>
#include <boost/hana/for_each.hpp>
#include <cosmith/detail/algorithms/chores.hpp>
#include <cosmith/detail/algorithms/whole_plan.hpp>
#include <cosmith/detail/codegen/integers/plain_error.hpp>
#include <cosmith/detail/codegen/pipeline.hpp>
#include <cosmith/detail/codegen/tables/supplied_constants.hpp>
#include <cosmith/detail/proof/chore_checks.hpp>
#include <cosmith/detail/proof/closed_form.hpp>
#include <cosmith/detail/proof/exact_model.hpp>

namespace cosmith::generator {
namespace {

template <class T>
std::vector<const T*> pieces_in(const std::vector<T>& whole, int piece_size) {
  std::vector<const T*> pieces;
  for (int first = 0; first < std::ssize(whole); first += piece_size) pieces.push_back(whole.data() + first);
  return pieces;
}

template <class Ring>
auto chirp_spectrum_in(Ring& ring, const detail::chirp_transform& transform) {
  using number = detail::chirp_number_of<Ring>;
  std::vector<detail::complex_of<number>> spectrum(static_cast<std::size_t>(transform.length)),
      before(spectrum);
  if (transform.n == 0) return spectrum;
  using circle = detail::unit_circle<number>;
  std::vector<detail::complex_of<number>> spokes;
  const auto circle_for = [&](int period) {
    spokes.resize(2 * static_cast<std::size_t>(circle::spokes_for(period)));
    circle::fill(ring, period, spokes.data());
    return circle(period, spokes.data());
  };
  transform.fill_kernel(ring, circle_for(2 * transform.n), spectrum.data(), {0, transform.length});
  const circle unit = circle_for(transform.length);
  for (int pass = 0; pass < transform.passes(); ++pass) {
    before.swap(spectrum);
    const auto pieces = pieces_in(before, transform.piece_size());
    for (int piece = 0; piece < std::ssize(pieces); ++piece)
      transform.fill_pass(pass, unit, pieces.data(), piece,
                          spectrum.data() + std::ptrdiff_t{piece} * transform.piece_size());
  }
  return spectrum;
}

/// One table for each block.
template <class Ring>
std::vector<std::vector<typename Ring::value_type>> tables_in(
    Ring& ring, const program& p, const std::vector<typename Ring::value_type>& window) {
  std::vector<detail::complex_of<detail::chirp_number_of<Ring>>> spectrum;
  const auto* whole = spectrum.data();
  std::unique_ptr<detail::evaluator<Ring>> value_of;
  std::vector<std::vector<typename Ring::value_type>> tables;
  for (const detail::block& b : p.blocks) {
    if (const detail::chirp_transform needed = chirp_in(p.plan->constants, b); needed.n != 0 || !value_of) {
      spectrum = chirp_spectrum_in(ring, needed);
      whole = spectrum.data();
      const detail::chirp_spectrum<detail::chirp_number_of<Ring>> chirp{&whole, needed.length, needed.length};
      value_of = std::make_unique<detail::evaluator<Ring>>(p.plan->constants, ring, window.data(), chirp);
    }
    auto* table = tables.emplace_back(b.table_size).data();
    detail::evaluate_table(b, *value_of, {0, b.table_size},
                           [&](int index, const auto& value) { table[index] = value; });
  }
  return tables;
}

template <class Ring>
supplied_table<typename Ring::value_type> ends_in(Ring& ring, const program& body,
                                                  const detail::spec& kernel) {
  using number = typename Ring::value_type;
  number factors[detail::end_factor_count];
  fill_end_factors(ring, kernel, factors);
  const detail::both_ends ends{&body.blocks.front(), &body.blocks.back(), body.blocks.size() > 1};
  std::vector<number> entries(static_cast<std::size_t>(ends.size()));
  const auto value_of = std::make_unique<detail::evaluator<Ring>>(body.plan->constants, ring, factors);
  evaluate_table(ends, *value_of, {0, ends.size()},
                 [&](int place, const number& x) { entries.at(static_cast<std::size_t>(place)) = x; });
  return {entries, ends.origin()};
}

/// From the first power on.
std::vector<detail::u64> powers_of(const detail::prime_field& field, detail::u64 ratio, int count) {
  std::vector<detail::u64> powers(static_cast<std::size_t>(count));
  field.fill_powers(ratio, 1, count + 1, 0, powers.data());
  return powers;
}

std::vector<detail::u64> test_input(const program& p, const detail::prime_field& field) {
  std::vector<detail::u64> inputs(static_cast<std::size_t>(p.plan->inputs()));
  fill_test_input(field, p.plan->inputs(), p.target.input, inputs.data());
  return inputs;
}

/// What a program makes of the test input.
struct exact_result {
  std::vector<detail::u64> outputs;  ///< each plus one
  int exponent;
  bool stayed_in_bounds;

  bool matches(const detail::prime_field& field, const detail::spec& s, detail::cut how) const {
    return stayed_in_bounds && detail::matches_definition(field, s, outputs.data(), exponent, how, 0,
                                                          static_cast<int>(outputs.size()));
  }
};

/// `memory` is how that of `exact_model` starts.
exact_result run_exactly(const program& p, const detail::prime_field& field,
                         const std::vector<std::vector<detail::u64>>& tables, std::vector<detail::u64> memory,
                         const detail::u64* supplied = nullptr) {
  const int inputs = p.plan->inputs(), outputs = p.plan->outputs(), total = inputs + outputs + p.scratch;
  memory.resize(static_cast<std::size_t>(total));
  detail::exponent_state shifts;
  detail::exact_model model(field.prime(), memory.data(), inputs, outputs, p.scratch, p.plan->layout.rows,
                            p.target, shifts);
  interpret(p, tables, model, supplied);
  const auto first_output = memory.begin() + inputs;
  return {{first_output, first_output + outputs}, shifts.exponent, model.stayed_in_bounds()};
}

/// Gives a program that has only its plan the rest.
void lower(program& p) {
  const detail::memory_map map = detail::map_scratch(*p.plan);
  p.scratch = map.size;
  p.blocks = std::vector<detail::block>(static_cast<std::size_t>(detail::block_count(*p.plan)));
  for (int index = 0; detail::block & b : p.blocks) {
    std::array<detail::block, detail::most_lowerings> drafts;
    detail::block *draft = drafts.data(), *const end = draft + lowering_count(*p.plan);
    detail::vectorise(*draft, *p.plan, map, index);
    boost::hana::for_each(detail::lowerings, [&](auto lowering) {
      if (draft == end) return;
      lowering.run(draft + 1 == end ? b : draft[1], *draft);
      ++draft;
    });
    ++index;
  }
}

}  // namespace

program generate(const detail::spec& s, const detail::target& t) {
  return generate(s, t, choose_route(s, t));
}

program generate(const detail::spec& s, const detail::target& t, const detail::route& r) {
  program p{s, t, std::make_unique<detail::plan>(), {}, 0};
  detail::build_plan(*p.plan, s, t, r);
  lower(p);
  return p;
}

program generate(const detail::chore& c, const detail::machine& m) {
  program p{{.n = c.length}, target_of(c, m), std::make_unique<detail::plan>(), {}, 0};
  detail::chore_plan(*p.plan, c, m);
  lower(p);
  return p;
}

reals window_values(const detail::spec& s) {
  const detail::window_spec& window = s.window;
  const int length = window_length(s), half = detail::divide_up(length, 2);
  const auto ring = std::make_unique<detail::real_ring>();
  reals kernel, sums(static_cast<std::size_t>(half) + 1), values;
  if (window.shape == detail::window_shape::kaiser_bessel) {
    for (int j = 0; 2 * j <= half; ++j) kernel.push_back(detail::kaiser_kernel(window, j, half));
    detail::accumulate_kaiser(kernel.data(), half, sums.data());
  }
  for (int i = 0; i < length; ++i)
    values.push_back(is_periodic(window.shape)
                         ? periodic_value(*ring, window.shape, i, length)
                         : rising_value(*ring, window, std::min(i, length - 1 - i), length, sums.data()));
  return values;
}

reals as_multiplied(const detail::spec& s, reals given) {
  if (window_bits(s) == 0) return given;
  for (detail::double_double& value : given) value = {value.hi * detail::power_of_two(-window_bits(s)), 0};
  return given;
}

std::vector<reals> numeric_tables(const program& p) { return numeric_tables(p, window_values(p.spec)); }

std::vector<reals> numeric_tables(const program& p, const reals& window) {
  return tables_in(*std::make_unique<detail::real_ring>(), p, window);
}

std::vector<std::vector<detail::u64>> exact_tables(const program& p, const detail::prime_field& field) {
  return tables_in(field, p, powers_of(field, detail::window_ratio(field), 2 * p.spec.n));
}

bool is_exact(const program& p, const detail::prime_field& field,
              const std::vector<std::vector<detail::u64>>& tables) {
  return run_exactly(p, field, tables, test_input(p, field)).matches(field, p.spec, p.target.output);
}

bool is_exact(const program& p) {
  const detail::prime_field field = detail::field_for(p.plan->constants, p.spec);
  return is_exact(p, field, exact_tables(p, field));
}

bool is_exact(const program& p, const detail::chore& c) {
  const detail::prime_field field{detail::field_choice(detail::field_needs{})};
  const auto x = powers_of(field, detail::input_ratio(field), input_reals(c));
  const auto w = powers_of(field, detail::window_ratio(field), input_reals(c));
  const auto earlier = powers_of(field, detail::earlier_ratio(field), output_reals(c));
  std::vector<detail::u64> memory = x;
  if (adds_to_output(c)) memory.insert(memory.end(), earlier.begin(), earlier.end());
  for (detail::u64& element : memory) ++element;
  const exact_result result = run_exactly(p, field, tables_in(field, p, {}), memory, w.data());
  const detail::chore_definition defined{field, c, x.data(), w.data(), earlier.data()};
  for (int i = 0; const detail::u64 output : result.outputs)
    if (output != defined(i++) + 1) return false;
  return result.stayed_in_bounds;
}

supplied_table<detail::double_double> numeric_ends(const program& body, const detail::spec& kernel) {
  return ends_in(*std::make_unique<detail::real_ring>(), body, kernel);
}

bool is_exact_with_ends(const program& body, const detail::spec& given, const detail::spec& wanted) {
  const detail::prime_field field = detail::field_for(body.plan->constants, wanted);
  const auto [ends, origin] = ends_in(field, body, given);
  return run_exactly(body, field, exact_tables(body, field), test_input(body, field), ends.data() + origin)
      .matches(field, wanted, body.target.output);
}

operation_count cost_of(const program& p) {
  operation_count count;
  for (const detail::block& b : p.blocks) detail::count_operations(b, count);
  return count;
}

std::vector<double> leading_parts(const std::vector<detail::double_double>& table) {
  std::vector<double> parts;
  parts.reserve(table.size());
  for (const detail::double_double& x : table) parts.push_back(x.hi);
  return parts;
}

std::size_t table_owner(const program& p, std::size_t block) {
  std::size_t owner = 0;
  while (owner < block && !same_table(p.blocks[owner], p.blocks[block])) ++owner;
  return owner;
}

int table_entries(const program& p) {
  int entries = 0;
  for (std::size_t b = 0; b < p.blocks.size(); ++b)
    entries += table_owner(p, b) == b ? p.blocks[b].table_size : 0;
  return entries;
}

integer_program generate_integer(const detail::spec& s, int sample_bits) {
  return generate_integer(s, sample_bits, window_values(s));
}

integer_program generate_integer(const detail::spec& s, int sample_bits, const reals& window) {
  integer_program p;
  p.sample_bits = sample_bits;
  detail::magnitudes largest;
  const auto build = [&](const detail::spec& scaled) {
    p.code = generate(as_generated(scaled), {});
    p.tables = numeric_tables(p.code, as_multiplied(scaled, window));
    largest = {};
    for (std::size_t b = 0; b < p.tables.size(); ++b)
      largest = largest.including(p.code.blocks[b], leading_parts(p.tables[b]).data());
  };
  p.spec = s.block_floating ? with_block_scaling(s, sample_bits) : s;
  build(p.spec);
  const double row_sum = row_sum_bound(s, window.data());
  if (!s.block_floating) p.spec = with_scaling(s, row_sum, largest, sample_bits);
  if (as_generated(p.spec) != p.code.spec || window_bits(p.spec) != 0) build(p.spec);
  p.output_shift = detail::output_shift_for(row_sum);
  p.format = choose_format(p.spec, row_sum, largest, sample_bits);
  return p;
}

std::vector<std::int32_t> fixed_table(const integer_program& p, std::size_t block) {
  std::vector<std::int32_t> table;
  table.reserve(p.tables[block].size());
  for (const detail::double_double& c : p.tables[block])
    table.push_back(detail::to_fixed(c.hi, p.format.fraction_bits));
  return table;
}

}  // namespace cosmith::generator
