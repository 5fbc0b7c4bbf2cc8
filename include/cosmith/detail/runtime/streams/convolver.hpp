#pragma once

#include <cosmith/detail/runtime/calls/every_program.hpp>
#include <cosmith/detail/runtime/ports/split.hpp>
#include <cosmith/detail/runtime/streams/stream_parts.hpp>
#include <cosmith/detail/transforms/stream_specs.hpp>

// The spectrum of each output block is Σ X[now - p]·H[p], over the partitions p of the response.

namespace cosmith::detail::inline COSMITH_ISA {

template <class T, int Block, int MaxTaps>
class partitioned_convolver
    : public processing<partitioned_convolver<T, Block, MaxTaps>, signature{Block, Block}, T> {
  friend processing<partitioned_convolver, signature{Block, Block}, T>;
  static constexpr convolver_parts parts{Block, MaxTaps};
  static constexpr int slots = parts.partitions(), packed = 2 * Block, group = convolver_parts::group;
  static constexpr spec forward_spec = parts.forward(), inverse_spec = parts.inverse();
  static constexpr chore first = parts.first(), one_more = parts.more(1), a_group = parts.more(group);
  using forward = transform_recipe<forward_spec, no_window, max_lanes, false>;
  using inverse = transform_recipe<inverse_spec, no_window, max_lanes, false>;

 public:
  /// Takes the first `taps` elements of a buffer. The past is kept, so the next block is what this response
  /// makes of it. Returns false, and changes nothing, if that is more than MaxTaps or than the buffer has.
  template <class Taps>
  constexpr bool set_response(Taps&& h, std::size_t taps) noexcept {
    using given = arguments<signature{MaxTaps, MaxTaps}, std::remove_reference_t<Taps>, T*>;
    if constexpr (constexpr fault found = given::misuse(true); found != fault::none) {
      return refuse<found>::passes;
    } else {
      if (taps > std::size_t{MaxTaps} || !has_at_least<typename given::input>(h, taps)) return false;
      transform_response(given::input::port(h), static_cast<int>(taps));
      return true;
    }
  }

  constexpr bool set_response(std::nullptr_t /*h*/, std::size_t taps) noexcept {
    return taps == 0 && set_response(static_cast<const T*>(nullptr), 0);
  }

  /// Forgets the past, as if it had been silence. The response stays.
  constexpr void reset() noexcept {
    past_.reset();
    for (T& each : spectra_) each = 0;
  }

  static constexpr bool is_exact() {
    return is_exact_everywhere<forward>() && is_exact_everywhere<inverse>() && is_exact_copy<Block>() &&
           is_exact_chore<first>() && is_exact_chore<one_more>() && is_exact_chore<a_group>();
  }

 private:
  template <class Side>
  static constexpr bool has_at_least(auto& h, std::size_t taps) {
    if constexpr (Side::form::is_checked)
      return std::cmp_less_equal(taps, std::ranges::size(h)) && is_evenly_spaced(h);
    else
      return Side::form::length == unknown_length || std::cmp_less_equal(taps, Side::form::length);
  }

  constexpr void transform_response(auto h, int taps) {
    older_partitions_ = larger(0, taps - 1) / Block;
    for (int p = 0; p <= older_partitions_; ++p) {
      T* const frame = response_ + p * packed;
      for (int i = 0; i < packed; ++i) frame[i] = 0;
      for (int i = 0; i < smaller(Block, taps - p * Block); ++i) frame[Block + i] = *h.at(0, p * Block + i);
      pack_spectrum(frame, frame);
    }
  }

  constexpr void pack_spectrum(const T* frame, T* spectrum) {
    T *const re = sum_, *const im = sum_ + parts.plane();
    kernel<forward>{}(frame, split_buffer<T>{{}, re, im}, forward_scratch_);
    copy_samples<Block, T>(port_at<const T>(re), port_at(spectrum));
    copy_samples<Block, T>(port_at<const T>(im), port_at(spectrum + Block));
    spectrum[Block] = re[Block];
  }

  template <chore C>
  COSMITH_INLINE constexpr void multiply(int slot, int partition) {
    using factors = with_factors<port_on<adjacent<const T>>, const T*>;
    do_chore<C, T>(factors{port_at<const T>(spectra_ + slot * packed), response_ + partition * packed},
                   port_at(+sum_));
  }

  constexpr void add_products(int slot, int partition, int count) {
    int done = 0;
    if constexpr (slots > group)
      for (; done + group <= count; done += group) multiply<a_group>(slot + done, partition + done);
    for (; done < count; ++done) multiply<one_more>(slot + done, partition + done);
  }

  template <class In, class Out, class Given>
  static constexpr fault misuse() {
    return unless(std::is_same_v<const Given, const on_stack>, fault::wrong_workspace);
  }

  template <class In, class Out>
  COSMITH_INLINE constexpr void step(auto in, auto out, on_stack /*given*/) {
    add_up(past_.push(in));
    // The inverse ignores the imaginary parts of its real bins, so it can read the packed sum as it lies.
    using bins = split_buffer<const T>;
    using call = single_call<inverse, arguments<inverse::signature, bins, Out>>;
    const bins sum{{}, sum_, sum_ + Block};
    call{}(call::arguments::input::port(sum), out, scratch_in(inverse_scratch_));
  }

  constexpr void add_up(const T* frame) {
    latest_ = (latest_ == 0 ? slots : latest_) - 1;
    pack_spectrum(frame, spectra_ + latest_ * packed);
    multiply<first>(latest_, 0);
    if constexpr (slots > 1) {
      const int before_the_end = smaller(older_partitions_, slots - 1 - latest_);
      add_products(latest_ + 1, 1, before_the_end);
      add_products(0, 1 + before_the_end, older_partitions_ - before_the_end);
    }
    sum_[0] = sum_[packed];
    sum_[Block] = sum_[packed + 1];
  }

  /// A ring of packed spectra, which grow older from slot `latest_` on.
  alignas(stream_alignment) T spectra_[unsigned{slots} * unsigned{packed}]{};
  alignas(stream_alignment) T response_[unsigned{slots} * unsigned{packed}]{};
  /// It first holds the two parts of the latest spectrum.
  alignas(stream_alignment) T sum_[2 * unsigned{parts.plane()}]{};
  history<T, packed, Block> past_;
  int latest_ = 0;
  int older_partitions_ = 0;  ///< those of the response, less one
  own_scratch<forward, T> forward_scratch_{};
  own_scratch<inverse, T> inverse_scratch_{};
};

template <class T, i64 Block, i64 MaxTaps>
constexpr auto choose_convolver() {
  constexpr fault found = first_of(convolver_fault(Block, MaxTaps),
                                   unless(std::is_floating_point_v<T>, fault::nonlinear_elements));
  if constexpr (found != fault::none)
    return std::type_identity<refused_stream_for<found>>{};
  else
    return std::type_identity<partitioned_convolver<T, Block, MaxTaps>>{};
}

}  // namespace cosmith::detail::inline COSMITH_ISA
