#pragma once

#include <cosmith/detail/transforms/spec.hpp>

// Everything that can be wrong with a request. A static_assert needs a literal, and cosmith-gen needs the
// same text at run time, so the list is a macro.

// clang-format off
#define COSMITH_SPEC_FAULTS(X) \
  X(size_too_small, "the size must be at least 1 (2 for dct1); pass a positive size") \
  X(size_too_large, "the size is past the limit of 65536; split the data into shorter frames") \
  X(prime_too_large, "integer arithmetic cannot keep its precision where L (2L for types 5 to 8) has a prime factor above 257; choose a nearby size, or floating point") \
  X(block_too_large, "a 2-D block has at most 256 rows and 256 columns, or 1024 of each in an FFT; use smaller blocks") \
  X(odd_mdct, "the MDCT needs an even size; choose an even N") \
  X(unknown_option, "unknown option; use norm::, method::, window::, scale<>, keep<>, lanes<> or another of docs/kernels.md") \
  X(repeated_option, "two options of one kind were given; remove one of them") \
  X(mdct_norm, "only norm::none and norm::ortho apply to the MDCT; use one of them, or scale<>") \
  X(zero_denominator, "zero denominator; divide by a number that is not zero") \
  X(scale_out_of_range, "the scale is out of range; keep its two integers below 2^63 (2^31 with fixed_point)") \
  X(keep_misplaced, "keep applies only to forward 1-D kernels, ifft and irfft; remove it") \
  X(keep_out_of_range, "keep<K> needs K from 1 to N (N/2 + 1 for rfft); choose K in that range") \
  X(lanes_out_of_range, "lanes<W> needs at least 1 lane; use lanes<1> for scalar code") \
  X(method_misplaced, "this method does not apply to this kernel; use method::automatic") \
  X(method_needs_even_size, "this method needs an even size; use method::automatic or an even N") \
  X(direct_too_large, "method::direct stops at N = 64; use method::automatic") \
  X(window_misplaced, "a window applies only to mdct and imdct (not hann or another periodic one), or to the 1-D FFTs (not low_overlap); remove it") \
  X(padding_misplaced, "zero_padded applies only to rfft and fft in 1-D; remove it, or use keep on their inverses") \
  X(padding_out_of_range, "zero_padded<M> needs M from 1 to N; choose M in that range") \
  X(readout_misplaced, "power_output and magnitude_output apply only to the forward FFTs; remove the option") \
  X(readout_in_integers, "power_output and magnitude_output compute in floating point; use convert_samples in place of integer arithmetic") \
  X(conversion_misplaced, "convert_samples computes in floating point; remove it, or the option for integer arithmetic") \
  X(window_length, "the window table has the wrong length; give it 2N values for the MDCT, input_size for rfft and fft, and output_size for their inverses") \
  X(window_values, "the window table has a value that is not finite (or is above 256 with fixed_point); correct the table") \
  X(odd_kaiser, "the Kaiser-Bessel derived window needs an even number of samples; change that number, or the window") \
  X(kaiser_alpha, "the Kaiser-Bessel alpha must be from 0 to 32; AAC uses 4 and 6") \
  X(overlap_width, "the low overlap must be even and from 2 to N; choose a width in that range") \
  X(hop_out_of_range, "the hop must be from 1 to 65536; choose it in that range") \
  X(samples_are_lost, "this window and hop lose a sample, which no window can bring back; choose a shorter hop, or another window") \
  X(loud_synthesis, "with fixed_point no weight of the synthesis may pass 256, as one does with this window and hop; choose a shorter hop, or another window") \
  X(bins_are_lost, "istft_stream needs every bin, so it takes no keep, power_output or magnitude_output; for frames of M samples use zero_padded<M>, as in the stft_stream") \
  X(convolver_size, "a convolver needs a block of 1 to 32768 samples, and room for 1 to 16777216 taps; choose sizes in that range") \
  X(pointwise_size, "a pointwise product takes from 1 to 16777216 complex numbers; choose K in that range") \
  X(one_exponent, "block_floating_point gives one exponent a call, so batches and all streams but stft_stream refuse it; call the kernel once for each frame") \
  X(fixed_point_too_large, "fixed_point or block_floating_point stops at N = 2048 (64 by 64 in 2-D); use a smaller size or floating point")

#define COSMITH_USE_FAULTS(X) \
  X(not_a_buffer, "the argument is no buffer; pass a pointer, an array, a contiguous range, strided(...) or split_complex(...)") \
  X(not_an_array, "the returning call takes an array; pass one, or call k(in, out)") \
  X(input_length, "the input has the wrong length; give it input_size elements") \
  X(output_length, "the output has the wrong length; give it output_size elements") \
  X(constant_output, "the output is const; pass a buffer that can be written") \
  X(mixed_elements, "input and output have different element types, or one is complex where the call takes reals; convert one of them, or add convert_samples for integer samples") \
  X(integer_elements, "integer elements need the fixed_point option; add it or convert_samples, or use float or double") \
  X(fixed_point_elements, "fixed_point or block_floating_point takes int16_t or int32_t elements; use one of them, or remove the option") \
  X(unsupported_elements, "unsupported element type; use float, double or std::complex (cast any other complex type to a pointer to its parts), or a type with a default constructor, +, -, and * by a floating-point value_type") \
  X(nonlinear_elements, "powers, magnitudes, pointwise products and the convolver take only float, double and long double; use one of them") \
  X(irreproducible, "reproducible cannot hold with -ffast-math, x87 arithmetic or elements other than float and double; remove the option, or the cause") \
  X(sample_elements, "convert_samples takes uint8_t, int16_t, int32_t or one floating-point type on each side; use those") \
  X(split_misplaced, "split_complex applies only to a complex side of a built-in kernel; pass a pointer") \
  X(not_a_pointer, "strided and split_complex take pointers, to one element type; pass v.data() for a container") \
  X(rows_misplaced, "row strides go with pointers, arrays and ranges; drop them, or strided(...)") \
  X(slope_size, "a slope needs an even length from 2 to 65536; choose L in that range") \
  X(seam_length, "fold<L> and unfold<L> work on exactly L samples; pass a pointer to the first of them, L/2 before the seam") \
  X(slope_elements, "the slope must be a pointer or an array of L values of the samples' floating-point type; pass one") \
  X(not_a_slope, "window_values takes a floating-point type and a window of the MDCT; pass those") \
  X(wrong_workspace, "the last argument is not the workspace of this call; pass a kernel_workspace<T, k> that can be written, with T the type that it computes in") \
  X(needs_workspace, "this size needs more than 64 KB of scratch; pass a kernel_workspace<T, k> as the last argument") \
  X(strides_misplaced, "row strides apply only to 2-D kernels; call k(in, out)") \
  X(not_fixed_point, "output_shift applies only to fixed_point kernels; add that option") \
  X(not_a_kernel, "the argument is not a kernel; pass one such as dct4<8>, or compile(formula)") \
  X(too_large_to_verify, "verify stops at 131072 real numbers on a side, which is all that the compilers can hold; have cosmith-gen check this size") \
  X(not_a_formula, "the argument is not a formula; pass a kernel with no power_output or magnitude_output, or a formula built from such kernels, or the linear_part of integer code") \
  X(formula_size, "a formula needs from 1 to 65536 rows and columns; choose sizes in that range") \
  X(matrix_too_large, "a dense matrix has at most 65536 entries; build it from kernels, diagonals and permutations") \
  X(composition_sizes, "mismatched sizes in a * b; a needs as many columns as b has rows") \
  X(formula_sizes, "mismatched sizes; give both formulas the same rows and columns") \
  X(bad_function, "the function must be a constexpr lambda without captures; take int and return exact::number (exact::complex in a complex formula, int for a permutation)") \
  X(not_a_permutation, "not a permutation; make the function give each index from 0 to N-1 exactly once") \
  X(negative_root, "square root of a negative number; pass a ratio that is not negative") \
  X(number_too_long, "an exact number has more than 256 operations; split it over a sum of formulas") \
  X(inexact_number, "a floating-point value must be a multiple of 2^-16, and an argument below 2^63; write the number with exact::ratio") \
  X(symbolic_value, "a formula with exact::symbol has no numeric value; put numbers in its place") \
  X(not_complex, "complex_kron takes complex formulas, which have even sizes; wrap a real one in as_complex") \
  X(bad_stride, "the stride must divide N; choose S among its divisors") \
  X(bad_code, "traced and traced_integers take a constexpr generic lambda without captures; write it as [](const auto* in, auto* out)") \
  X(not_linear, "the traced code is not linear; it may add and subtract values, and multiply or divide them by constants") \
  X(long_constant, "a constant in traced code has too many digits to stay exact; apply its terms to the value one by one, or use exact::number") \
  X(unset_output, "the traced code leaves an output unset, or reads one before setting it; assign every output") \
  X(formulas_differ, "the two formulas differ, first at the row and column shown; mend that entry, or use require_close if constants are rounded") \
  X(integer_word, "traced_integers computes in a signed integer type of up to 64 bits; pass one such as int32_t") \
  X(input_range, "the inputs go from Low up to High, and both must fit the word; pass them in that order, or a wider word") \
  X(not_integer_linear, "the traced code is not linear; it may add and subtract values, multiply, divide and shift them by constants, and call narrow and saturate, but not branch on them or cast them") \
  X(integer_constant, "integer code takes only integer constants, of up to 64 bits; scale the number, and shift the result") \
  X(shift_count, "the count of a shift is negative, or not below the bits of its type; correct the count") \
  X(narrow_types, "narrow and saturate work on integers of up to 64 bits, and on the T of traced_integers; pass one of those") \
  X(clamp_bounds, "saturate needs Low <= High, and a number between them that its argument's type can hold; correct the bounds") \
  X(not_integer_code, "the argument is not integer code; pass what traced_integers returns") \
  X(overflows, "the value shown may overflow; shift it further, clamp it, or use a wider type or a smaller range of inputs") \
  X(no_worst_error, "worst_error<Int> takes a fixed_point kernel, and int16_t or int32_t; pass those") \
  X(too_large_to_bound, "worst_error of a kernel stops at a cost of 12000 operations; have cosmith-gen --emit error find it") \
  X(no_error_bound, "no useful error bound can be proved here; use float or double, no integer option, no power or magnitude, no -ffast-math or x87, and no constant that cancels or leaves the type's range") \
  X(cancellation, "large terms cancel here, or small ones underflow, so doubles cannot give the answer; use equal, or take those terms out of the formula") \
  X(no_field, "these angles and roots fit in no 62-bit field; use fewer or smaller denominators and radicands") \
  X(formula_too_large, "compile() stops at 8192 rows or columns, 48 stages, a prime factor above 257, and about 8000 operations that no loop can share; call the factors one by one")
// clang-format on

namespace cosmith::detail {

#define COSMITH_ENUMERATE(name, text) name,
enum class fault : unsigned char {
  none,
  COSMITH_SPEC_FAULTS(COSMITH_ENUMERATE) COSMITH_USE_FAULTS(COSMITH_ENUMERATE)
};
#undef COSMITH_ENUMERATE

constexpr fault first_of(fault a, fault b) { return a != fault::none ? a : b; }
constexpr fault unless(bool holds, fault otherwise) { return holds ? fault::none : otherwise; }

}  // namespace cosmith::detail
