#include "streams.hpp"

#include "c/calls/call.hpp"
#include "orders/stream_orders.hpp"
#include "text.hpp"

// The same as runtime/streams. A stream's functions only arrange the calls of its parts.

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

class stream_writer {
 public:
  stream_writer(c_file& file, const order& o)
      : file_(file), o_(o), ports_(o, false), own_type_(o.spec.fixed_point ? o.input_type : o.real_type()) {}

  c_function write() {
    const string process = o_.subject == subject::convolver  ? convolve()
                           : o_.subject == subject::analysis ? analyse()
                                                             : synthesise();
    add_function("void", "init", "", initial_ + "  @name@_reset(state);\n");
    add_function("void", "reset", "", "  long i;\n" + silence_);
    add_function(o_.spec.block_floating ? "int" : "void", "process", declarations_of(ports_.buffers()),
                 process);
    const string work = work_length_ > 0 ? "  @real@ work[" + to_string(work_length_) + "];\n" : "";
    const char* const frame =
        R"(/* Its members are private. It starts as zeros or with init, and may be copied. reset forgets the past.
 * It is quickest where it is aligned to 64 bytes. */
typedef struct @name@ {
@arrays@@work@@counters@} @name@;
)";
    return {
        named(filled(frame, {{"arrays", arrays_}, {"work", work}, {"counters", counters_}}) + declarations_),
        named(definitions_)};
  }

 private:
  string named(const string& text) const { return filled(text, {{"name", o_.name}, {"real", own_type_}}); }

  void add_function(const string& result, const string& role, const string& parameters, const string& body) {
    const string signature = result + " @name@_" + role + "(" + joined({"@name@ *state", parameters}) + ")";
    declarations_ += signature + ";\n";
    definitions_ += signature + " {\n" + body + "}\n\n";
  }

  static string cleared(const string& array, int length) {
    return "  for (i = 0; i < " + to_string(length) + "; ++i) state->" + array + "[i] = 0;\n";
  }

  /// Whole vectors, so that the next is aligned too.
  void add_array(const string& type, const string& name, int length) {
    const int whole = detail::round_up(length, detail::max_lanes);
    arrays_ += "  " + type + " " + name + "[" + to_string(whole) + "];\n";
  }

  void add_past(const string& type, const string& array, int length, const string& counter) {
    add_array(type, array, length);
    counters_ += "  long " + counter + ";\n";
    silence_ += cleared(array, length) + "  state->" + counter + " = 0;\n";
  }

  /// A call of a part. A buffer of the stream's own has a stride of 1, where the part takes one.
  string call(const order& part, const string& in, const string& out, const string& supplied = "") {
    const c_call callee = write_call(file_, part);
    work_length_ = std::max(work_length_, callee.work_length);
    const auto arguments = [&](const string& own, const c_port& callers) {
      return own.empty() ? arguments_of(callers.parameters()) : joined({own, part.is_strided ? "1" : ""});
    };
    return callee.name + "(" +
           joined({arguments(in, ports_.in), arguments(out, ports_.out), supplied,
                   callee.work_length > 0 ? "state->work" : ""}) +
           ");\n";
  }

  string copy(int count, const string& from, const string& to) {
    return call(chore_of(o_, {detail::chore_kind::copy, count}), from, to);
  }

  /// The same as `history`. It leaves the samples at `frame`.
  string push(int frame, int hop) {
    const int ring = detail::round_up(frame, hop);
    add_past(own_type_, "history", 2 * ring, "position");
    const char* const text =
        R"(  const long next = state->position + @hop@ == @ring@ ? 0 : state->position + @hop@;
  @real@ *const copy = state->history + state->position, *const latest = state->history + @ring@ + next;
  const @real@ *const frame = latest + @hop@ - @frame@;
  if (state->position != 0) @mirror@  @take@  state->position = next;
)";
    const auto each = [](const string& statement) {
      return "for (long i = 0; i < @hop@; ++i) " + statement + ";\n";
    };
    const bool is_fixed = o_.spec.fixed_point;
    return filled(
        text, {{"mirror", is_fixed ? each("copy[i] = copy[i + @ring@]") : copy(hop, "copy + @ring@", "copy")},
               {"take", is_fixed ? each("latest[i] = " + ports_.in.place("", "i", 1).first)
                                 : call(copy_in(o_, hop), "", "latest")},
               {"ring", to_string(ring)},
               {"frame", to_string(frame)},
               {"hop", to_string(hop)}});
  }

  string analyse() {
    const string pushing = push(input_reals(o_.spec), o_.hop);
    return pushing + (o_.spec.block_floating ? "  return " : "  ") + call(transform_of(o_), "frame", "");
  }

  /// The same as `synthesis_stream`.
  string synthesise() {
    const int frame = output_reals(o_.spec), span = detail::overlap_span(frame, o_.hop);
    const string sum = !o_.spec.fixed_point ? own_type_ : o_.type == element::q15 ? "int32_t" : "int64_t";
    add_past(sum, "sums", 2 * span, "start");
    const char* const turn = R"(  const @sum@ *const earlier = state->sums + state->start + @hop@;
  @sum@ *const sums = state->sums + (state->start = @span@ - state->start);
)";
    const char* const in_integers = R"(  @real@ frame[@frame@];
  @transform@  for (long i = 0; i < @frame@; ++i) sums[i] = earlier[i] + frame[i];
  for (long i = 0; i < @hop@; ++i) @out@ = (@real@)((sums[i] + @half@) >> @bits@);
)";
    const bool is_fixed = o_.spec.fixed_point;
    const int bits = detail::overlap_bits(frame, o_.hop);
    return filled(
        turn + string(is_fixed ? in_integers : "  @transform@  @copy@"),
        {{"transform", call(transform_of(o_), "", is_fixed ? "frame" : "sums", is_fixed ? "" : "earlier")},
         {"copy", is_fixed ? "" : call(copy_out(o_, o_.hop), "sums", "")},
         {"sum", sum},
         {"out", ports_.out.place("", "i", 1).first},
         {"frame", to_string(frame)},
         {"hop", to_string(o_.hop)},
         {"span", to_string(span)},
         {"half", to_string((1 << bits) / 2)},
         {"bits", to_string(bits)}});
  }

  static string with_sizes(const string& text, const detail::convolver_parts& parts) {
    return filled(text, {{"block", to_string(parts.block)},
                         {"packed", to_string(2 * parts.block)},
                         {"plane", to_string(parts.plane())},
                         {"slots", to_string(parts.partitions())},
                         {"group", to_string(detail::convolver_parts::group)},
                         {"max_taps", to_string(parts.max_taps)}});
  }

  string define_pack(const detail::convolver_parts& parts) {
    const char* const text = R"(static void @self@(@name@ *state, const @real@ *frame, @real@ *spectrum) {
  @real@ *const re = state->sum, *const im = state->sum + @plane@;
  @transform@  @re@  @im@  spectrum[@block@] = re[@block@];
}

)";
    const string body =
        filled(text, {{"transform", call(transform_of(o_, parts.forward()), "frame", "re, im")},
                      {"re", copy(parts.block, "re", "spectrum")},
                      {"im", copy(parts.block, "im", "spectrum + @block@")}});
    return file_.define(o_.name + "_pack", named(with_sizes(body, parts)));
  }

  string define_products(const detail::convolver_parts& parts) {
    const char* const text =
        R"(static void @self@(@real@ *sum, const @real@ *x, const @real@ *h, long count) {
  for (; count >= @group@; count -= @group@, x += @group@ * @packed@, h += @group@ * @packed@) @several@  for (; count > 0; --count, x += @packed@, h += @packed@) @one@}

)";
    const string body = filled(
        text, {{"several", call(chore_of(o_, parts.more(detail::convolver_parts::group)), "x", "sum", "h")},
               {"one", call(chore_of(o_, parts.more(1)), "x", "sum", "h")}});
    return file_.define(o_.name + "_add_products", named(with_sizes(body, parts)));
  }

  /// The same as `partitioned_convolver`.
  string convolve() {
    const detail::convolver_parts parts{o_.spec.n, o_.max_taps};
    const int spectra = 2 * parts.block * parts.partitions();
    add_past(own_type_, "spectra", spectra, "slot");
    add_array(own_type_, "response", spectra);
    add_array(own_type_, "sum", 2 * parts.plane());
    counters_ += "  long older_partitions;\n";
    initial_ = "  long i;\n" + cleared("response", 2 * parts.block) + "  state->older_partitions = 0;\n";
    const string pack = define_pack(parts);
    const char* const setting = R"(  if (taps > @max_taps@) return 0;
  state->older_partitions = taps == 0 ? 0 : (long)((taps - 1) / @block@);
  for (long p = 0; p <= state->older_partitions; ++p) {
    @real@ *const frame = state->response + p * @packed@;
    for (long i = 0; i < @block@; ++i) {
      frame[i] = 0;
      frame[@block@ + i] = p * @block@ + i < (long)taps ? h[p * @block@ + i] : 0;
    }
    @pack@(state, frame, frame);
  }
  return 1;
)";
    add_function("int", "set_response", "const @real@ *h, size_t taps",
                 with_sizes(filled(setting, {{"pack", pack}}), parts));
    const char* const text = R"(@push@  state->slot = (state->slot == 0 ? @slots@ : state->slot) - 1;
  @real@ *const x = state->spectra + state->slot * @packed@, *const sum = state->sum;
  const long older = state->older_partitions, room = @slots@ - 1 - state->slot;
  const long before_the_end = older < room ? older : room;
  @pack@(state, frame, x);
  @first@  @add@(sum, x + @packed@, state->response + @packed@, before_the_end);
  @add@(sum, state->spectra, state->response + (1 + before_the_end) * @packed@, older - before_the_end);
  sum[0] = sum[@packed@];
  sum[@block@] = sum[@packed@ + 1];
  @inverse@)";
    return with_sizes(
        filled(text, {{"push", push(2 * parts.block, parts.block)},
                      {"pack", pack},
                      {"first", call(chore_of(o_, parts.first()), "x", "sum", "state->response")},
                      {"add", define_products(parts)},
                      {"inverse", call(transform_of(o_, parts.inverse()), "sum, sum + @block@", "")}}),
        parts);
  }

  c_file& file_;
  const order& o_;
  c_ports ports_;
  string own_type_;  ///< of the samples that it keeps
  string arrays_, counters_;
  string initial_, silence_;  ///< the statements of init, and of reset
  string declarations_, definitions_;
  int work_length_ = 0;
};

}  // namespace

c_function write_stream(c_file& file, const order& o) { return stream_writer(file, o).write(); }

}  // namespace cosmith::generator
