#pragma once

#include <cosmith/detail/support/arithmetic.hpp>
#include <cosmith/detail/support/containers.hpp>
#include <cosmith/detail/support/platform.hpp>
#include <utility>

// Results that the compiler works out once, each in an evaluation of its own: `stored<Make>::get()`.
//
// They are the static variables of a function that is never called. Without optimisation GCC emits any other
// variable whose name holds a user's lambda, even if nothing needs it.

namespace cosmith::detail {

#if !COSMITH_EDG

template <const auto& Value>
struct reference_to {
  static constexpr const auto& get() { return Value; }
};

template <auto Make>
COSMITH_PRIVATE inline auto store_result() {
  static constexpr auto value = Make();
  return reference_to<value>{};
}

template <class T, auto... Arguments>
COSMITH_PRIVATE inline auto store_object() {
  static constexpr T value{Arguments...};
  return reference_to<value>{};
}

template <auto Make>
using stored = decltype(store_result<Make>());

/// For a T that points into itself, and so must be made in its place.
template <class T, auto... Arguments>
using stored_in_place = decltype(store_object<T, Arguments...>());

#else

// EDG's front end takes those for run-time storage. There lists are no longer than they need be, so little is
// emitted anyway.

template <auto Make>
struct stored {
  COSMITH_PRIVATE static constexpr auto value = Make();
  static constexpr const auto& get() { return value; }
};

template <class T, auto... Arguments>
struct stored_in_place {
  static constexpr T value{Arguments...};
  static constexpr const T& get() { return value; }
};

template <auto Make>
constexpr stored<Make> store_result() {
  return {};
}

#endif

// Compilers limit the steps of each constant evaluation, so a long table is filled in pieces, one constexpr
// variable each. A Source has `value_type`, `size`, `piece_size` and `fill(out, first, last)`.

template <class Source, int First>
constexpr auto fill_piece() {
  constexpr int count = smaller(Source::piece_size, Source::size - First);
  fixed_array<typename Source::value_type, count> piece{};
  Source::fill(piece.at, First, First + count);
  return piece;
}

template <class Source, int First>
constexpr const auto& table_piece() {
  return stored<fill_piece<Source, First>>::get();
}

template <class T, int Size>
constexpr void append_piece(T*& out, const fixed_array<T, Size>& piece) {
  for (int i = 0; i < Size; ++i) *out++ = piece.at[i];
}

template <class Source, int... Piece>
constexpr auto join_pieces(std::integer_sequence<int, Piece...> /*pieces*/) {
  if constexpr (sizeof...(Piece) == 1) {
    return fill_piece<Source, 0>();
  } else {
    fixed_array<typename Source::value_type, Source::size> table{};
    [[maybe_unused]] auto* out = table.at;
    [[maybe_unused]] const bool in_order[] = {
        true, (append_piece(out, table_piece<Source, Piece * Source::piece_size>()), true)...};
    return table;
  }
}

template <class Source>
constexpr auto tabulate() {
  return join_pieces<Source>(std::make_integer_sequence<int, divide_up(Source::size, Source::piece_size)>{});
}

/// At run time it calls the function that holds the table, or GCC would not emit the table.
template <class Source>
constexpr const auto& tabulated() {
  return (COSMITH_IS_CONSTANT_EVALUATED() ? stored<tabulate<Source>>{} : store_result<tabulate<Source>>())
      .get();
}

}  // namespace cosmith::detail
