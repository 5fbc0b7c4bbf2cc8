#pragma once

#include <cosmith/detail/planner/unstriding.hpp>
#include <deque>

#include "orders/order.hpp"
#include "program.hpp"
#include "variants.hpp"

namespace cosmith::generator {

/// A program that has been checked exactly, and its numbers.
struct checked_program {
  program code;
  std::vector<reals> tables;
  supplied_table<detail::double_double> ends;  ///< of a shared body
};

/// What a processor runs, and whose instructions that is compiled for.
struct variant_program {
  const variant& compiled_for;
  const checked_program& checked;
};

/// The programs behind the calls of one order. They are those that the same call runs in C++. Each is
/// generated when it is first asked for; that throws `error` if it is not exact.
class call_programs {
 public:
  explicit call_programs(const order& o);

  std::span<const variant> variants() const;

  /// Whether the scratch is an argument.
  bool takes_work() const { return takes_work_; }
  /// The most that any program so far needs.
  int scratch() const;

  detail::unstriding unstriding(const variant& best) const;
  /// One transform, where the processor has `best`.
  variant_program single(const variant& best, bool is_spaced);

  /// How many transforms of a batch run side by side.
  int batch_width(const variant& best) const;
  variant_program side_by_side(const variant& best);

 private:
  detail::machine machine_in(const variant& v) const;
  detail::target target_in(const variant& v, bool is_spaced, int batch = 1) const;
  bool has_spaced_elements() const;
  const checked_program& checked(const detail::target& t);

  const order& o_;
  bool takes_work_ = false;
  std::deque<checked_program> known_;
};

/// The program that the headers would run.
program verified_program(const detail::spec& s, const detail::target& t = {},
                         const std::optional<detail::route>& own = {});

}  // namespace cosmith::generator
