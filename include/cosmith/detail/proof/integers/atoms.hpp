#pragma once

#include <cosmith/detail/proof/integers/integer_form.hpp>
#include <cosmith/detail/proof/integers/integer_operation.hpp>

// Every value of integer code is an exact form in *atoms*: the inputs, and the results of its distinct
// roundings and clamps. Each atom is also a value of an affine network, which relates it to the atoms before
// it.

namespace cosmith::detail {

/// What makes an atom of a form: a division or a clamp.
struct nonlinearity {
  integer_opcode op;
  i64 divisor;
  integer_range bounds;

  constexpr bool operator==(const nonlinearity&) const = default;
};

template <template <class> class List>
class atom_table {
 public:
  constexpr int size() const { return atoms_.size; }
  constexpr const affine_network<List>& network() const { return network_; }

  /// One of which only the range is known.
  constexpr int add_free(const integer_range& range) {
    return add_atom(network_.add({}, 1, 0, as_reals(range)), {range, {}, 0, 0});
  }

  /// One that equals the form.
  constexpr int add_equal(const integer_form& form, const integer_range& range) {
    if (!form.is_exact()) return add_free(range);
    return add_atom(add_value(form, 1, {}), {range, {}, form.constant(), 0});
  }

  /// Sets an empty `result` to `how` of `operand`, which lies in `from`, and gives it a new atom if it must.
  /// The result is known to lie in `to`.
  constexpr void apply(nonlinearity how, integer_form& operand, const integer_range& from,
                       const integer_range& to, integer_form& result) {
    if (!operand.is_exact()) return add_to(result, add_free(to), 1);
    if (how.op != integer_opcode::clamp) {
      const i64 common = operand.common_divisor(
          how.op == integer_opcode::floor ? how.divisor : gcd(operand.constant(), how.divisor));
      operand.divide(common);
      how.divisor /= common;
      if (how.divisor == 1) return result.add(operand.terms(), operand.constant(), 1);
    }
    const u64 fingerprint = operand.fingerprint(how.op == integer_opcode::floor ? how.divisor : 0);
    for (int id = 0; id < size(); ++id)
      if (atoms_.at[id].fingerprint == fingerprint && atoms_.at[id].how == how &&
          (recurs(id, 1, operand, result) || recurs(id, -1, operand, result)))
        return;
    if (to.low == to.high) return result.add({}, to.low, 1);
    const int id = add_value(operand, 1 / static_cast<double>(how.divisor), change_by(how, from));
    add_to(result, add_atom(id, {to, how, operand.constant(), fingerprint}), 1);
  }

  /// Exact, if the atoms vary freely.
  constexpr known_range range_by_atoms(const integer_form& form) const {
    checked_arithmetic in{!form.is_exact()};
    integer_range sum{form.constant(), form.constant()};
    for (const multiple& term : form.terms()) {
      const integer_range& range = atoms_.at[term.value].range;
      sum = {in.add(sum.low, in.multiply(term.times < 0 ? range.high : range.low, term.times)),
             in.add(sum.high, in.multiply(term.times < 0 ? range.low : range.high, term.times))};
    }
    return {sum, !in.has_overflowed};
  }

  /// Follows each atom back to the inputs.
  constexpr known_range range_by_inputs(const integer_form& form) {
    if (!form.is_exact()) return {};
    const int id = add_value(form, 1, {});
    network_.measure(id);
    const known_range range = integers_in(network_.range_of(id));
    network_.remove_last();
    return range;
  }

  constexpr integer_range range_of(int id) const {
    known_range range{atoms_.at[id].range, true};
    range.intersect(integers_in(network_.range_of(id)));
    return range;
  }

 private:
  struct atom {
    integer_range range;
    nonlinearity how;
    i64 constant;  ///< of its operand, whose terms are in the network
    u64 fingerprint;
  };

  static constexpr real_range as_reals(const integer_range& range) {
    return {static_cast<double>(range.low), static_cast<double>(range.high)};
  }

  static constexpr known_range integers_in(const real_range& range) {
    if (range.largest_magnitude() >= power_of_two(63)) return {};
    const auto low = static_cast<i64>(range.low), high = static_cast<i64>(range.high);
    return {{static_cast<double>(low) < range.low ? low + 1 : low,
             static_cast<double>(high) > range.high ? high - 1 : high},
            true};
  }

  /// What it adds to an operand in that range, before any exact division.
  static constexpr real_range change_by(const nonlinearity& how, const integer_range& operand) {
    if (how.op == integer_opcode::clamp) {
      const real_range from = as_reals(operand), to = as_reals(how.bounds);
      return {smaller<double>(0, to.high - from.high), larger<double>(0, to.low - from.low)};
    }
    const auto remainder = static_cast<double>(how.divisor - 1);
    if (how.op == integer_opcode::floor) return {-remainder, 0};
    return {operand.high > 0 ? -remainder : 0, operand.low < 0 ? remainder : 0};
  }

  static constexpr void add_to(integer_form& form, int id, i64 times) {
    const multiple term{id, times};
    form.add({&term, &term + 1}, 0, 1);
  }

  constexpr int add_value(const integer_form& form, double gain, const real_range& change) {
    return network_.add(form.terms(), gain, static_cast<double>(form.constant()), change);
  }

  constexpr int add_atom(int id, const atom& made) {
    network_.measure(id);
    network_.limit_size(id, as_reals(made.range).largest_magnitude());
    return atoms_.push(made);
  }

  /// Whether the rounding or clamp of an earlier operand f, with that sign, gives this one too. For a divisor
  /// d, trunc(-f/d) = -trunc(f/d); floor((d - 1 - f)/d) = -floor(f/d); and floor lets multiples of d through.
  constexpr bool recurs(int id, int sign, const integer_form& operand, integer_form& result) const {
    const nonlinearity& how = atoms_.at[id].how;
    if (how.op == integer_opcode::clamp && sign < 0) return false;
    const bool is_floor = how.op == integer_opcode::floor;
    integer_form rest(size());
    rest.add(operand.terms(), operand.constant(), 1);
    rest.add(network_.terms_of(id), atoms_.at[id].constant, -sign);
    if (is_floor && sign < 0) rest.add({}, how.divisor - 1, -1);
    if (!rest.is_exact()) return false;
    if (is_floor ? rest.common_divisor(gcd(rest.constant(), how.divisor)) != how.divisor : !rest.is_zero())
      return false;
    rest.divide(how.divisor);
    result.add(rest.terms(), rest.constant(), 1);
    add_to(result, id, sign);
    return true;
  }

  List<atom> atoms_{};
  affine_network<List> network_{};
};

}  // namespace cosmith::detail
