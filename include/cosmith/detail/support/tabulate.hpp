#pragma once

#include <cosmith/detail/support/bounded_vector.hpp>
#include <cosmith/detail/support/integers.hpp>
#include <cosmith/detail/support/stored.hpp>
#include <utility>

// Compilers limit the steps of each constant evaluation, so a long table is filled in pieces, one constexpr
// variable each. A Source has `value_type`, `size`, `piece_size` and `fill(out, first, last)`.

namespace cosmith::detail {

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
