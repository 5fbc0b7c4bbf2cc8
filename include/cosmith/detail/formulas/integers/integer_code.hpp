#pragma once

#include <cosmith/detail/formulas/formula_checks.hpp>
#include <cosmith/detail/formulas/integers/traced_integer.hpp>
#include <cosmith/detail/proof/integers/code_proof.hpp>

// What `traced_integers` returns: the code's recording, and the proof about it.

namespace cosmith::detail {

/// One run of `code(const T* in, T* out)`.
struct integer_recording {
  list<integer_operation> operations;
  list<int> results;
  int inputs = 0;
  placed_fault fault{};

  template <class Word>
  constexpr void record(int rows, int columns, const integer_range& range, const auto& code) {
    using number = traced_integer<Word, Word>;
    integer_tape tape{operations};
    // Exactly as long as they should be, so that the compiler stops code which leaves them.
    auto *const in = new number[static_cast<unsigned>(columns)]{},
                *const out = new number[static_cast<unsigned>(rows)]{};
    for (int i = 0; i < columns; ++i)
      in[i] = number({&tape, operations.push({integer_opcode::input, range, {}, 0, {}, 0, 0}), 0, {}});
    for (int i = 0; i < rows; ++i) out[i] = number({&tape, 0, 0, {detail::fault::unset_output, {}}});
    code(static_cast<const number*>(in), +out);
    for (int i = 0; i < rows; ++i) results.push(put_on(tape, out[i].held, {}));
    inputs = columns;
    fault = tape.fault;
    delete[] in;
    delete[] out;
  }

  constexpr integer_run run() const {
    return {operations.at, operations.size, inputs, results.at, results.size};
  }
};

template <int Rows, int Columns, class Word, i64 Low, i64 High, class F>
struct stored_recording : integer_recording {
  constexpr stored_recording() {
    operations.live_in(operations_);
    results.live_in(results_);
    record<Word>(Rows, Columns, {Low, High}, F{});
  }

 private:
  fixed_array<integer_operation, ample_length> operations_{};
  fixed_array<int, Rows> results_{};
};

template <int Rows, int Columns, class Word, i64 Low, i64 High, class F>
struct integer_code {
  using code = integer_code;
  static constexpr int rows = Rows, columns = Columns;
  static constexpr integer_range word_range = range_of_type<Word>;

  static constexpr const integer_recording& recording() {
    return stored_in_place<stored_recording<Rows, Columns, Word, Low, High, F>>::get();
  }
};

template <class T>
concept is_integer_code = std::is_same_v<typename T::code, T>;

template <i64 Rows, i64 Columns, class Word, i64 Low, i64 High, class F>
constexpr placed_fault integer_tracing_fault() {
  if constexpr (!is_formula_size(Rows) || !is_formula_size(Columns))
    return {fault::formula_size, {}};
  else if constexpr (!machine_integer<Word> || !std::is_signed_v<Word>)
    return {fault::integer_word, {}};
  else if constexpr (Low > High || !known_range{{Low, High}, true}.lies_within(range_of_type<Word>))
    return {fault::input_range, {}};
  else if constexpr (!constant_function<F, void, const traced_integer<Word, Word>*,
                                        traced_integer<Word, Word>*>)
    return {fault::bad_code, {}};
  else
    return integer_code<Rows, Columns, Word, Low, High, F>::recording().fault;
}

template <class Code>
struct proving {
  using state = code_proof<ample_list>;

  static constexpr state advance(state proof, int /*slice*/) {
    proof.advance(Code::recording().run(), steps_in_a_slice);
    return proof;
  }
};

template <class Code>
constexpr const code_proof<ample_list>& proof_of() {
  return last_state<proving<Code>>();
}

template <class Code>
inline constexpr bool can_overflow = proof_of<Code>().may_overflow();

template <class Code>
struct output_ranges : table_of<integer_range, Code::rows,
                                larger(1, steps_in_a_slice / (proof_of<Code>().steps_of_row() + 100))> {
  static constexpr void fill(integer_range* out, int first, int last) {
    for (int row = first; row < last; ++row)
      *out++ = can_overflow<Code> ? Code::word_range : proof_of<Code>().output_range(row);
  }
};

}  // namespace cosmith::detail
