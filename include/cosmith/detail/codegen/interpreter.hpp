#pragma once

#include <cosmith/detail/codegen/meaning.hpp>

// Runs a block one instruction at a time, in any arithmetic. It serves the exact check and the tests.

namespace cosmith::detail {

struct location {
  detail::space space;
  std::ptrdiff_t row;
  std::ptrdiff_t column;

  /// The address where rows are adjacent.
  constexpr std::ptrdiff_t index(const row_lengths& rows) const {
    return row * row_length_in(rows, space) + column;
  }
};

/// What the interpreter computes in. The arithmetic works on `count` lanes, and may write over an operand.
/// Constants lie `step` apart.
template <class Model, class Constant>
concept number_model = requires(Model& m, typename Model::value_type* v, const Constant* c, location where,
                                int step, int count) {
  *v = m.unspecified();
  m.load(where, v, count);
  m.store(where, v, count);
  m.add(v, v, v, count);
  m.subtract(v, v, v, count);
  m.multiply(v, v, c, step, count);
  m.negate(v, v, count);
};

/// One that can run block floating point too.
template <class Model>
concept scaling_model = requires(Model& m, typename Model::value_type* v, scaling how, int count) {
  m.measure(v, count);
  m.rescale(how);
  m.shift(v, how, count);
  m.narrow(v, v, how, count);
};

/// One that can give powers and magnitudes too.
template <class Model>
concept nonlinear_model = requires(Model& m, typename Model::value_type* v, int count) {
  m.power(v, v, v, count);
  m.root(v, v, count);
};

/// The Unit of `execute` for vectors that are arrays.
template <class Model, class Constant>
struct array_unit {
  using element = typename Model::value_type;

  struct step;

  struct factor {
    const Constant* at;
    int step;
  };

  /// No opcode has two partial results at once, so each goes straight to the result's slot.
  struct value {
    const step* in;
    element* at;

    constexpr const value& operator+(const value& b) const {
      in->model->add(in->result.at, at, b.at, in->lanes);
      return in->result;
    }
    constexpr const value& operator-(const value& b) const {
      in->model->subtract(in->result.at, at, b.at, in->lanes);
      return in->result;
    }
    constexpr const value& operator*(const factor& c) const {
      in->model->multiply(in->result.at, at, c.at, c.step, in->constant_lanes);
      return in->result;
    }
    constexpr const value& operator-() const {
      in->model->negate(in->result.at, at, in->lanes);
      return in->result;
    }
  };

  /// An instruction, with all that does not change from trip to trip worked out.
  struct step {
    executor<array_unit, step, value> run;
    value result, left, right;
    Model* model;
    const Constant* table;
    detail::space space;
    int cursor;
    int row, column, width, lanes;
    int constant_step, constant_lanes;
    int sources[max_lanes];  ///< as in `lane_mask`
    Constant* picked;        ///< room for supplied factors that are not in order, or null
    element* spare;          ///< room for two vectors
  };

  static constexpr void constant(factor& c, const step& now, std::ptrdiff_t index) {
    c = {now.table + index, now.constant_step};
    if (now.picked == nullptr) return;
    for (int lane = 0; lane < now.lanes; ++lane) now.picked[lane] = c.at[now.sources[lane]];
    c.at = now.picked;
  }

  static constexpr void load(value& result, const step& now, std::ptrdiff_t row, std::ptrdiff_t column) {
    now.model->load({now.space, row, column}, result.at, now.width);
    for (int lane = now.width; lane < now.lanes; ++lane)
      result.at[lane] = now.width == 1 ? result.at[0] : now.model->unspecified();
  }

  static constexpr void store(const value& v, const step& now, std::ptrdiff_t row, std::ptrdiff_t column) {
    now.model->store({now.space, row, column}, v.at, now.width);
  }

  static constexpr void load_part(value& result, const step& now, std::ptrdiff_t row, std::ptrdiff_t column) {
    now.model->load({now.space, row, column}, now.spare, now.width);
    for (int lane = 0; lane < now.lanes; ++lane) result.at[lane] = now.spare[2 * lane + now.sources[0]];
  }

  static constexpr void store_parts(const value& even, const value& odd, const step& now, std::ptrdiff_t row,
                                    std::ptrdiff_t column) {
    for (int i = 0; i < now.width; ++i) now.spare[i] = (i % 2 == 0 ? even : odd).at[i / 2];
    now.model->store({now.space, row, column}, now.spare, now.width);
  }

  static constexpr void shuffle(value& result, const value& left, const value& right, const step& now) {
    for (int lane = 0, lanes = now.lanes; lane < lanes; ++lane)
      if (const int source = now.sources[lane]; source < 0)
        result.at[lane] = now.model->unspecified();
      else
        result.at[lane] = source < lanes ? left.at[source] : right.at[source - lanes];
  }

  static constexpr void clear(value& result, const step& now) {
    for (int lane = 0; lane < now.lanes; ++lane) result.at[lane] = element{};
  }

  static constexpr void power(value& result, const value& left, const value& right, const step& now)
    requires nonlinear_model<Model>
  {
    now.model->power(result.at, left.at, right.at, now.lanes);
  }

  static constexpr void root(value& result, const value& v, const step& now)
    requires nonlinear_model<Model>
  {
    now.model->root(result.at, v.at, now.lanes);
  }

  static constexpr scaling scaling_of(const step& now) { return scaling_in(now.sources); }

  static constexpr void measure(const value& v, const step& now)
    requires scaling_model<Model>
  {
    if (scaling_of(now).measures_results) now.model->measure(v.at, now.width);
  }

  static constexpr void rescale(const step& now)
    requires scaling_model<Model>
  {
    now.model->rescale(scaling_of(now));
  }
  static constexpr void shift(value& v, const step& now)
    requires scaling_model<Model>
  {
    now.model->shift(v.at, scaling_of(now), now.lanes);
  }

  static constexpr void narrow(value& result, const value& v, const step& now)
    requires scaling_model<Model>
  {
    now.model->narrow(result.at, v.at, scaling_of(now), now.lanes);
  }

  static constexpr void rotate(value& result, const value& z, const factor& w, const step& now) {
    element *const by_cosine = now.spare, *const by_sine = now.spare + 2;
    for (int re = 0, im = 1; re < now.lanes; re += 2, im += 2) {
      now.model->multiply(by_cosine, z.at + re, w.at + re, 0, 2);
      now.model->multiply(by_sine, z.at + re, w.at + im, 0, 2);
      now.model->subtract(result.at + re, by_cosine, by_sine + 1, 1);
      now.model->add(result.at + im, by_cosine + 1, by_sine, 1);
    }
  }
};

/// Where each of `count` cursors stands on one trip.
constexpr void place_cursors(const block& b, const cursor* cursors, int count, int trip, std::ptrdiff_t* rows,
                             std::ptrdiff_t* columns) {
  const position counters = b.counters(trip), tile = b.tile_start(counters);
  const position& in_table = b.moves_by_trip(space::table) ? counters : tile;
  for (int i = 0; i < count; ++i)
    columns[i] = cursors[i].elements(cursors[i].space == space::table ? in_table : tile);
  for (int i = 0; i < count && b.rows.input + b.rows.output != 0; ++i) rows[i] = cursors[i].rows(tile);
}

template <class Constant, number_model<Constant> Model>
constexpr void interpret(const block& b, const Constant* table, Model& model, int first_trip, int last_trip,
                         const Constant* supplied = nullptr) {
  if (!scaling_model<Model> && b.scaling.role != scaling_role::none) generator_limit_exceeded();
  using unit = array_unit<Model, Constant>;
  using step = typename unit::step;
  const int lanes = b.lanes;
  const heap_array<typename unit::element> values((b.slot_count + 2) * lanes);
  const heap_array<std::ptrdiff_t> rows(b.cursors.size + 1), columns(b.cursors.size + 1);
  const heap_array<step> steps(b.code.size);
  const heap_array<Constant> picked(lanes);

  step* end = steps.at;
  for (const instruction& i : b.code) {
    if constexpr (!nonlinear_model<Model>) {
      if (i.op == opcode::power) generator_limit_exceeded();
    }
    const space where = i.width == 0 ? space::table : b.cursors.at[i.cursor].space;
    const int row_length = where > space::output ? 0 : row_length_in(b.rows, where),
              row = row_length == 0 ? 0 : i.offset / row_length;
    const bool is_picked = where == space::supplied && i.mask.low != 0;
    *end = {executors<unit, step>.at[executor_of(i)],
            {end, values.at + i.result * lanes},
            {end, values.at + i.left * lanes},
            {end, values.at + i.right * lanes},
            &model,
            where == space::supplied ? supplied : table,
            where,
            i.cursor,
            row,
            i.offset - row * row_length,
            i.width,
            lanes,
            i.width == 1 ? 0 : 1,
            i.width == 1 || is_picked ? lanes : i.width,
            {},
            is_picked ? picked.at : nullptr,
            values.at + b.slot_count * lanes};
    if (i.op == opcode::shuffle || i.mask.low != 0)
      for (int lane = 0, count = i.op == opcode::shuffle ? lanes : max_lanes; lane < count; ++lane)
        end->sources[lane] = i.mask[lane];
    ++end;
  }

  for (int trip = first_trip; trip < last_trip; ++trip) {
    place_cursors(b, b.cursors.at, b.cursors.size, trip, rows.at, columns.at);
    for (step* s = steps.at; s != end; ++s)
      s->run(s->result, s->left, s->right, *s, rows.at[s->cursor] + s->row,
             columns.at[s->cursor] + s->column);
  }
}

}  // namespace cosmith::detail
