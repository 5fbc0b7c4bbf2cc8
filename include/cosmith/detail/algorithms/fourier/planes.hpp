#pragma once

#include <cosmith/detail/algorithms/fourier/real_fft.hpp>
#include <cosmith/detail/planner/plane_routes.hpp>

// The 2-D FFT of sides with small factors: Stockham's passes in time along each row, and then down strips of
// columns. The passes of a row or a strip take turns, so only the image between the two leaves the cache.

namespace cosmith::detail {

/// Complex numbers in rows.
struct grid {
  complex_view first_row;
  int pitch;

  constexpr complex_view row(const affine& r) const { return moved(first_row, pitch * r); }
  constexpr complex_view column(const affine& c) const {
    complex_view z = moved(first_row, first_row.re.stride * c);
    z.re.stride = z.im.stride = pitch;
    return z;
  }

  static constexpr complex_view moved(complex_view z, const affine& by) {
    z.re.base = z.re.base + by;
    z.im.base = z.im.base + by;
    return z;
  }
};

class plane_fft {
 public:
  /// The complex FFT inside s. An inverse has its parts exchanged all the way.
  constexpr plane_fft(plan& p, const spec& s)
      : p_(p),
        rows_(s.rows),
        columns_(plane_columns(s)),
        along_(fft_of(p.route, columns_, 1)),
        down_(fft_of(p.route, rows_, columns_)),
        strips_(down_.passes.size == 2 ? columns_ / strip_width(columns_, p.route, s.kind == kind::fft_2d)
                                       : 1),
        exchanges_parts_(s.inverse && s.kind == kind::fft_2d) {}

  constexpr bool has_interleaved_rows() const { return is_interleaved(along_); }

  constexpr grid in_buffer(const view& reals, int pitch) const {
    return {as_exchanged(interleaved(reals)), pitch};
  }

  constexpr grid new_image() const {
    return new_grid(down_, rows_, columns_, image_pitch(columns_, p_.route));
  }

  constexpr grid in_place_of(grid image) const {
    image.first_row.re.buffer = image.first_row.im.buffer = written_over(p_, image.first_row.re).buffer;
    return image;
  }

  /// y = gain·DFT(x). `between` may lie where y does, if it `works_in_place`.
  constexpr void operator()(const grid& x, const grid& between, const grid& y, coefficient gain) const {
    along_rows(x, between);
    down_columns(between, y, gain);
  }

  /// Whether all of a strip, or of a row, is read before any of it is written.
  constexpr bool works_in_place() const { return strips_ > 1 && along_.passes.size > 1; }

 private:
  constexpr complex_view as_exchanged(const complex_view& z) const {
    return exchanges_parts_ ? with_parts_exchanged(z) : z;
  }

  static constexpr bool is_interleaved(const fft_route& axis) {
    return axis.interleaving == interleaving::all;
  }

  constexpr grid new_grid(const fft_route& axis, int rows, int columns, int pitch) const {
    const view reals = scratch(p_, rows * pitch);
    return {
        as_exchanged(is_interleaved(axis) ? interleaved(reals) : complex_view{reals, reals.slice(columns)}),
        pitch};
  }

  constexpr void begin_pass(const fft_route& axis, int inner, int middle, int outer) const {
    p_.begin_stage(inner, middle, outer);
    p_.last_stage().is_interleaved = is_interleaved(axis);
  }

  /// With n = done·radix·groups, each frequency f < done and each time j < groups go to
  ///   y[f + done·(k + radix·j)] = DFT(e^(-2πi ft/(done·radix))·x[f + done·(j + groups·t)], over t)[k]
  constexpr void butterflies(const complex_view& x, const complex_view& y, const fft_pass& pass, int done,
                             int groups, const counters& at, coefficient gain) const {
    const auto [f, j] = at;
    append_butterfly(p_, x, y,
                     {.radix = pass.radix,
                      .from = f + done * j,
                      .from_step = done * groups,
                      .to = f + done * pass.radix * j,
                      .to_step = done,
                      .before = {{}, 2 * f, done * pass.radix, gain.id},
                      .by = pass.by});
  }

  constexpr void along_rows(grid x, const grid& result) const {
    int done = 1;
    for (const fft_pass& pass : along_.passes) {
      const int groups = columns_ / (done * pass.radix);
      const grid y = groups == 1 ? result : new_grid(along_, rows_, columns_, 2 * columns_);
      begin_pass(along_, done, groups, rows_);
      p_.last_stage().hands_on = groups > 1 && rows_ > 1;
      const affine r = counter(2, rows_);
      butterflies(x.row(r), y.row(r), pass, done, groups, {counter(0, done), counter(1, groups)}, one(p_));
      x = y;
      done *= pass.radix;
    }
  }

  constexpr void down_columns(grid x, const grid& result, coefficient gain) const {
    if (strips_ > 1) return down_strips(x, result, gain);
    int done = 1;
    for (const fft_pass& pass : down_.passes) {
      const int groups = rows_ / (done * pass.radix);
      const grid y = groups == 1 ? result : new_image();
      begin_pass(down_, columns_, done, groups);
      const affine c = counter(0, columns_);
      butterflies(x.column(c), y.column(c), pass, done, groups, {counter(1, done), counter(2, groups)},
                  groups == 1 ? gain : one(p_));
      x = y;
      done *= pass.radix;
    }
  }

  /// Of two passes each has only one of the counters f and j, which leaves an axis for the strips.
  constexpr void down_strips(const grid& x, const grid& y, coefficient gain) const {
    const int width = columns_ / strips_, first = down_.passes.at[0].radix, second = rows_ / first;
    const affine c = counter(0, width) + width * along(2);
    const complex_view strip =
        grid::moved(new_grid(down_, strips_ * rows_, width, 2 * width).column(counter(0, width)),
                    2 * width * rows_ * along(2));
    begin_pass(down_, width, second, strips_);
    p_.last_stage().hands_on = true;
    butterflies(x.column(c), strip, down_.passes.at[0], 1, second, {{}, along(1)}, one(p_));
    begin_pass(down_, width, first, strips_);
    butterflies(strip, y.column(c), down_.passes.at[1], first, 1, {along(1), {}}, gain);
  }

  plan& p_;
  int rows_, columns_;
  const fft_route &along_, &down_;
  int strips_;
  bool exchanges_parts_;
};

/// The bins v of real rows of even length n, from the 2-D FFT z of x[2j] + i·x[2j+1], halved. The mirror
/// image of bin (r, k) is (-r, n/2 - k). The first and the last column are multiplied by `edge`.
constexpr void untangle_plane(plan& p, int rows, int n, const grid& z, const grid& v, coefficient edge,
                              bool is_interleaved) {
  const auto begin_part = [&](int inner, int outer) {
    const counters at = repeat(p, inner, outer);
    p.last_stage().continues_pass = true;
    p.last_stage().is_interleaved = is_interleaved;
    return at;
  };
  const auto inner_bins = [&](const affine& r, const affine& mirror_row, const affine& k) {
    const auto [bin, mirror] = untangled(p, n, k, {z.row(r)[k], z.row(mirror_row)[n / 2 - k]}, one(p));
    v.row(r).set(k, bin);
    v.row(mirror_row).set(n / 2 - k, mirror);
  };

  untangle_ends(p, n, z.first_row, v.first_row, edge);
  if (n > 2) inner_bins({}, {}, begin_part(n / 4, 1).inner + 1);
  if (rows == 1) return;
  if (n > 2) {
    const auto [k, r] = begin_part(n / 4, rows - 1);
    inner_bins(r + 1, rows - 1 - r, k + 1);
  }
  // Row -r has the conjugates of row r in these columns.
  const affine r = begin_part(rows / 2, 1).inner + 1, mirror_row = rows - r;
  const auto [first, last] = untangled(p, n, {}, {z.column({})[r], z.column({})[mirror_row]}, edge);
  v.column({}).set(r, first);
  v.column(fixed(n / 2)).set(r, conjugate(last));
  v.column({}).set(mirror_row, conjugate(first));
  v.column(fixed(n / 2)).set(mirror_row, last);
}

}  // namespace cosmith::detail
