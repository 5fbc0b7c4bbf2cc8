#pragma once

#include <cosmith/detail/transforms/stream_specs.hpp>

#include "order.hpp"

// What is special to the order of a stream or a convolver. Each function that sets something throws `error`
// for a bad value.

namespace cosmith::generator {

/// After the options and the window. An `istft_stream` has had those of its `rfft`, and now gets its inverse.
void set_hop(order& stream, detail::i64 hop);
void set_max_taps(order& convolver, detail::i64 taps);

/// The transform of each frame, between the stream's own numbers and the caller's.
order transform_of(const order& stream);

// The parts of a convolver. They work on its own numbers, unless they reach a buffer of the caller's.
order transform_of(const order& convolver, const detail::spec& s);
order chore_of(const order& whole, const detail::chore& c);

/// The copy of so many samples from the caller, or to it.
order copy_in(const order& whole, int count);
order copy_out(const order& whole, int count);

}  // namespace cosmith::generator
