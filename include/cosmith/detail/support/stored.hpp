#pragma once

#include <concepts>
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

/// Work that is too long for one evaluation, as steps from state to state.
template <class Steps>
concept stepwise = requires(const typename Steps::state& before, int index) {
  { Steps::advance(before, index) } -> std::same_as<typename Steps::state>;
};

template <class Steps, int Count>
constexpr typename Steps::state take_steps() {
  if constexpr (Count == 0)
    return {};
  else
    return Steps::advance(stored<take_steps<Steps, Count - 1>>::get(), Count - 1);
}

/// Names the states in order, which keeps the depth of instantiation at one.
template <class Steps, int... Count>
auto store_each_state(std::integer_sequence<int, Count...> /*counts*/) {
  [[maybe_unused]] constexpr std::size_t in_order[] = {sizeof(stored<take_steps<Steps, Count>>)...};
  return stored<take_steps<Steps, sizeof...(Count) - 1>>{};
}

template <stepwise Steps, int Count>
constexpr const auto& state_after() {
  return decltype(store_each_state<Steps>(std::make_integer_sequence<int, Count + 1>{}))::get();
}

/// False of a state whose evaluation has failed, too, so that one error does not recur without end.
template <class Stored>
concept is_under_way = requires { typename std::enable_if_t<!Stored::get().is_done()>; };

/// For work whose length shows only on the way: `stored` of the first state that `is_done`.
template <stepwise Steps, int Count = 1>
auto store_last_state() {
  if constexpr (is_under_way<stored<take_steps<Steps, Count>>>)
    return store_last_state<Steps, Count + 1>();
  else
    return stored<take_steps<Steps, Count>>{};
}

template <class Steps>
constexpr const auto& last_state() {
  using last = decltype(store_last_state<Steps>());
  static_assert(last::get().is_done(), "cosmith: an earlier error has stopped this proof");
  return last::get();
}

/// A long table is filled in pieces, one evaluation each. `fill` writes entry `first` to `out[0]`.
template <class Table>
concept table_source = requires(typename Table::value_type* out, int first, int last) {
  { Table::size + Table::piece_size } -> std::same_as<int>;
  Table::fill(out, first, last);
};

template <class T, int Size, int PieceSize = Size>
struct table_of {
  using value_type = T;
  static constexpr int size = Size, piece_size = PieceSize;
};

template <class Table, int First>
constexpr auto fill_piece() {
  constexpr int count = smaller(Table::piece_size, Table::size - First);
  fixed_array<typename Table::value_type, count> piece{};
  Table::fill(piece.at, First, First + count);
  return piece;
}

template <class Table, int First>
constexpr const auto& table_piece() {
  return stored<fill_piece<Table, First>>::get();
}

template <class Table, int... Piece>
constexpr auto list_pieces() {
  return fixed_array<const typename Table::value_type*, sizeof...(Piece)>{
      {table_piece<Table, Piece * Table::piece_size>().at...}};
}

template <class Table, int... Piece>
auto store_pieces(std::integer_sequence<int, Piece...> /*pieces*/) -> stored<list_pieces<Table, Piece...>>;

/// Where each piece lies. That spares the compiler the copy that would join them.
template <table_source Table>
constexpr const auto& pieces_of() {
  using all = std::make_integer_sequence<int, divide_up(Table::size, Table::piece_size)>;
  return decltype(store_pieces<Table>(all{}))::get();
}

template <class T, int Size>
constexpr void append_piece(T*& out, const fixed_array<T, Size>& piece) {
  for (int i = 0; i < Size; ++i) *out++ = piece.at[i];
}

template <class Table, int... Piece>
constexpr auto join_pieces(std::integer_sequence<int, Piece...> /*pieces*/) {
  if constexpr (sizeof...(Piece) == 1) {
    return fill_piece<Table, 0>();
  } else {
    fixed_array<typename Table::value_type, Table::size> table{};
    [[maybe_unused]] auto* out = table.at;
    [[maybe_unused]] const bool in_order[] = {
        true, (append_piece(out, table_piece<Table, Piece * Table::piece_size>()), true)...};
    return table;
  }
}

template <table_source Table>
constexpr auto tabulate() {
  return join_pieces<Table>(std::make_integer_sequence<int, divide_up(Table::size, Table::piece_size)>{});
}

/// At run time it calls the function that holds the table, or GCC would not emit the table.
template <class Table>
constexpr const auto& tabulated() {
  return (COSMITH_IS_CONSTANT_EVALUATED() ? stored<tabulate<Table>>{} : store_result<tabulate<Table>>())
      .get();
}

}  // namespace cosmith::detail
