#pragma once

#include <cosmith/detail/codegen/pipeline.hpp>
#include <cosmith/detail/codegen/tables/entry_runs.hpp>

// A type for what a table holds. Blocks with the same type share one table, which is computed once.

namespace cosmith::detail {

/// `describe` gives an empty pool its terms, and returns something that `for_each_run` can walk.
template <class Contents>
concept table_contents = requires(term_pool& empty) {
  { Contents::size } -> std::same_as<const int&>;
  Contents::describe(empty);
};

/// A block has at most one.
constexpr chirp_transform chirp_in(const term_pool& pool, const block& b) {
  if (chirp_in(pool).n == 0) return {};
  for (const constant& c : b.constants)
    if (const chirp_transform found = chirp_in(pool, c.term); found.n != 0) return found;
  return {};
}

/// A table in rows belongs to its program.
template <class Source, int Block>
struct rows_of_block {
  static constexpr int size = block_of<Source, Block>().table_size;

  static constexpr const block& describe(term_pool& pool) {
    pool.terms.share(plan_of<Source>().constants.terms);
    return block_of<Source, Block>();
  }
};

using column_list = bounded_vector<table_column, most_columns>;

constexpr void for_each_run(const column_list& all, const interval& wanted, const auto& visit) {
  for (const table_column& each : all) for_each_run(each, wanted, visit);
}

constexpr column_list columns_by_place(const block& b) {
  column_list all;
  for (const constant& c : b.constants) all.push(column_for(b, c));
  sort_by(all, [](const table_column& x, const table_column& y) { return x.places.first < y.places.first; });
  return all;
}

/// Columns and their terms as plain numbers, since GCC 12 confuses class-type arguments that hold arrays.
struct spelling {
  static constexpr int for_column = 4, for_term = 11, most_terms = 4 * most_columns;
  bounded_vector<i64, 1 + most_columns * for_column + most_terms * for_term> numbers;

  constexpr spelling(const block& b, const term_pool& constants) {
    term_pool own;
    own.open();
    numbers.push(b.constants.size);
    for (const table_column& each : columns_by_place(b))
      add({own.adopt(constants, each.term, 0), each.axis, each.places.first, each.places.last});
    for (const term& t : own.terms)
      add({static_cast<int>(t.kind), t.p, t.q, t.left, t.right, t.index.offset, t.index.step[0],
           t.index.step[1], t.index.step[2], t.index.step[3], t.axes});
  }

  static constexpr column_list read(const i64* at, const i64* end, term_pool& pool) {
    const auto next = [&] { return static_cast<int>(*at++); };
    column_list all;
    for (int count = next(); count > 0; --count) all.push({next(), next(), {next(), next()}});
    while (at != end)
      pool.terms.push({static_cast<term_kind>(next()), *at++, *at++, next(), next(),
                       affine{next(), {next(), next(), next(), next()}}, static_cast<unsigned>(next()), 0});
    return all;
  }

 private:
  constexpr void add(std::initializer_list<i64> more) {
    for (const i64 number : more) numbers.push(number);
  }
};

/// A table in columns is named by what it holds. So other variants, and other kernels, share it.
template <int Size, i64... Number>
struct spelt_columns {
  static constexpr int size = Size;

  static constexpr column_list describe(term_pool& pool) {
    const i64 numbers[] = {Number...};
    return spelling::read(numbers, numbers + sizeof...(Number), pool);
  }
};

template <class Source, int Block>
constexpr spelling spell_block() {
  return {block_of<Source, Block>(), plan_of<Source>().constants};
}

template <int Size, const auto& Spelling, int... Index>
auto as_type(std::integer_sequence<int, Index...> /*numbers*/)
    -> spelt_columns<Size, Spelling.numbers.at[Index]...>;

/// The first block whose table can serve this one.
template <class Source, int Block, int... Earlier>
constexpr int find_table_owner(std::integer_sequence<int, Earlier...> /*blocks*/) {
  const block* const earlier[] = {&block_of<Source, Earlier>()..., &block_of<Source, Block>()};
  int owner = 0;
  while (owner < Block && !same_table(*earlier[owner], *earlier[Block])) ++owner;
  return owner;
}

template <class Source, int Block, bool HasColumns = block_of<Source, Block>().has_columns>
struct contents_for {
  using type =
      rows_of_block<Source, find_table_owner<Source, Block>(std::make_integer_sequence<int, Block>{})>;
};

template <class Source, int Block>
struct contents_for<Source, Block, true> {
  using spelt = stored<spell_block<Source, Block>>;
  using type = decltype(as_type<block_of<Source, Block>().table_size, spelt::get()>(
      std::make_integer_sequence<int, spelt::get().numbers.size>{}));
};

template <class Source, int Block>
using contents_of = typename contents_for<Source, Block>::type;

}  // namespace cosmith::detail
