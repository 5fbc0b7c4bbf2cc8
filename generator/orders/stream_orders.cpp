#include "stream_orders.hpp"

#include <cosmith/detail/numbers/synthesis_window.hpp>

namespace cosmith::generator {
namespace {

/// The same as `synthesis_for`.
void invert(order& o) {
  const int frame = signal_length(o.spec);
  const detail::analysis_window w{o.window.empty(), o.window.data(), bits_of(o.spec.window)};
  std::vector<detail::double_double> energies, values;
  for (int i = 0; i < o.hop; ++i) energies.push_back(w.energy(i, o.hop, frame));
  if (!keeps_every_sample(energies.data(), o.hop)) refuse_if(detail::fault::samples_are_lost);
  for (int i = 0; i < frame; ++i)
    values.push_back(w.synthesis(i, energies[static_cast<std::size_t>(i % o.hop)]));

  const double peak = o.spec.fixed_point ? peak_of(values.data(), frame) : 1;
  refuse_if(unless(peak <= detail::loudest_integer_window, detail::fault::loud_synthesis));
  o.spec = synthesis_of(o.spec, detail::bits_for(peak));
  o.window = values;
  o.target.input = std::exchange(o.target.output, detail::cut::none);
}

/// One on adjacent numbers of the type that the whole computes in.
order part_of(const order& whole) {
  order part;
  part.type = whole.type;
  part.target.machine = whole.target.machine;
  part.dispatches = whole.dispatches;
  part.input_type = part.output_type = whole.real_type();
  part.name = whole.name;
  return part;
}

}  // namespace

void set_hop(order& stream, detail::i64 hop) {
  const bool undoes_rfft = stream.subject == subject::synthesis && is_fourier(stream.spec);
  refuse_if(undoes_rfft ? synthesis_fault(stream.spec, hop) : detail::hop_fault(hop));
  refuse_if(unless(!stream.spec.block_floating || is_fourier(stream.spec), detail::fault::one_exponent));
  stream.hop = static_cast<int>(hop);
  if (undoes_rfft) invert(stream);
}

void set_max_taps(order& convolver, detail::i64 taps) {
  refuse_if(detail::convolver_fault(convolver.spec.n, taps));
  convolver.max_taps = static_cast<int>(taps);
}

order transform_of(const order& stream) {
  order o = stream;
  o.subject = subject::transform;
  if (o.spec.fixed_point) return o;
  (o.spec.inverse ? o.output_type : o.input_type) = o.real_type();
  o.adds_earlier = o.spec.inverse;
  o.target.output_is_write_only = o.target.output_is_write_only || o.adds_earlier;
  return o;
}

order transform_of(const order& convolver, const detail::spec& s) {
  order o = part_of(convolver);
  o.spec = s;
  (s.inverse ? o.target.input : o.target.output) = detail::cut::parts;
  o.is_strided = s.inverse && convolver.is_strided;
  return o;
}

order chore_of(const order& whole, const detail::chore& c) {
  order o = part_of(whole);
  o.subject = subject::chore;
  o.chore = c;
  o.spec.n = c.length;
  return o;
}

order copy_in(const order& whole, int count) {
  order o = chore_of(whole, {detail::chore_kind::copy, count});
  o.input_type = whole.input_type;
  o.is_strided = whole.is_strided;
  return o;
}

order copy_out(const order& whole, int count) {
  order o = chore_of(whole, {detail::chore_kind::copy, count});
  o.output_type = whole.output_type;
  o.is_strided = whole.is_strided;
  return o;
}

}  // namespace cosmith::generator
