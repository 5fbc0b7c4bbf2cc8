#include "call_programs.hpp"

#include <cosmith/detail/codegen/integers/integer_scaling.hpp>
#include <cosmith/detail/transforms/shared_body.hpp>

#include "work_argument.hpp"

namespace cosmith::generator {
namespace {

void require_exact(bool is_exact) {
  if (!is_exact) throw error("the generated program differs from its definition; please report this");
}

/// The same as `taken_variant`: the widest that gains anything.
template <class Lanes>
const variant& taken(const variant& best, const Lanes& lanes_in) {
  const variant* v = &best;
  for (; v->narrower() != nullptr; v = v->narrower())
    if (lanes_in(*v) > (v->unit.is_faster_at_any_width ? 1 : lanes_in(*v->narrower()))) break;
  return *v;
}

checked_program checked_chore(const order& o, const detail::target& t) {
  checked_program p{generate(o.chore, t.machine), {}, {}};
  require_exact(is_exact(p.code, o.chore));
  p.code.target = t;
  p.tables = numeric_tables(p.code);
  return p;
}

checked_program checked_shared_body(const order& o, const detail::target& t) {
  checked_program p{generate(shared_body(o.spec), t), {}, {}};
  require_exact(is_exact_with_ends(p.code, o.spec, o.spec));
  p.tables = numeric_tables(p.code);
  p.ends = numeric_ends(p.code, o.spec);
  return p;
}

checked_program checked_transform(const order& o, const detail::target& t) {
  checked_program p{verified_program(o.spec, t, o.route), {}, {}};
  p.tables = numeric_tables(p.code, as_multiplied(o.spec, o.window));
  return p;
}

}  // namespace

program verified_program(const detail::spec& s, const detail::target& t,
                         const std::optional<detail::route>& own) {
  program p = own ? generate(as_generated(s), t, *own) : generate(as_generated(s), t);
  require_exact(is_exact(p));
  return p;
}

call_programs::call_programs(const order& o) : o_(o) {
  if (o.subject != subject::transform) return;
  for (const variant& v : variants())
    takes_work_ =
        takes_work_ || generator::takes_work(o.spec, target_in(v, has_spaced_elements()), o.word_size());
}

std::span<const variant> call_programs::variants() const {
  return o_.dispatches ? std::span<const variant>(generator::variants) : std::span(&as_asked, 1);
}

int call_programs::scratch() const {
  int most = 0;
  for (const checked_program& p : known_) most = std::max(most, p.code.scratch);
  return most;
}

/// The rows of a block lie apart, but not their elements.
bool call_programs::has_spaced_elements() const { return o_.is_strided && !is_block(o_.spec); }

detail::machine call_programs::machine_in(const variant& v) const {
  const detail::machine& asked = o_.target.machine;
  const int most_lanes = o_.is_chore() ? std::min(asked.lanes, widest_lanes_of(o_.chore)) : asked.lanes;
  if (&v == &as_asked) return asked;
  if (o_.spec.fixed_point) return integer_machine(v.unit, o_.spec, o_.word_size(), most_lanes);
  return floating_machine(v.unit, o_.word_size(), most_lanes, v.is_compact, o_.spec.reproducible);
}

detail::target call_programs::target_in(const variant& v, bool is_spaced, int batch) const {
  detail::target t = o_.target;
  t.machine = machine_in(v);
  t.batch = batch;
  t.output_is_write_only = t.output_is_write_only || is_spaced || o_.is_chore();
  for (const variant& wider : variants())
    if (v.is_fallback && wider.narrower() == &v && !o_.is_chore())
      t.is_fallback = t.machine.lanes < machine_in(wider).lanes;
  return as_used(o_.spec, t);
}

detail::unstriding call_programs::unstriding(const variant& best) const {
  if (!has_spaced_elements()) return detail::unstriding::none;
  if (o_.is_chore()) return detail::unstriding::at_stride_one;  // it is too little work to be worth a copy
  const int inputs = input_reals(o_.spec), outputs = output_reals(o_.spec);
  const int bytes = inputs * size_of(o_.input_type) + outputs * size_of(o_.output_type);
  return detail::choose_unstriding(bytes, std::max(inputs, outputs), machine_in(best), takes_work_);
}

variant_program call_programs::single(const variant& best, bool is_spaced) {
  const auto program_in = [&](const variant& v) -> const checked_program& {
    return checked(target_in(v, is_spaced && has_spaced_elements()));
  };
  const variant& v =
      taken(best, [&](const variant& each) { return program_in(each).code.plan->layout.lanes; });
  return {v, program_in(v)};
}

int call_programs::batch_width(const variant& best) const {
  const detail::machine m = machine_in(best);
  return o_.is_batch && batches_in_lanes(o_.spec) && !m.compact && !o_.is_split() ? m.lanes : 1;
}

variant_program call_programs::side_by_side(const variant& best) {
  const variant& v = taken(best, [&](const variant& each) { return batch_width(each); });
  return {v, checked(target_in(v, false, batch_width(v)))};
}

const checked_program& call_programs::checked(const detail::target& t) {
  for (const checked_program& p : known_)
    if (p.code.target == t) return p;
  const bool shares_body = o_.is_strided && can_share_body(o_.spec) && t.machine.lanes > 1;
  const auto make = o_.is_chore() ? checked_chore : shares_body ? checked_shared_body : checked_transform;
  return known_.emplace_back(make(o_, t));
}

}  // namespace cosmith::generator
