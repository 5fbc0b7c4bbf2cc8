#include "call.hpp"

#include <algorithm>

#include "c/bodies/body.hpp"
#include "c/source/platform.hpp"
#include "c/source/private_function.hpp"
#include "copies.hpp"
#include "dispatch.hpp"
#include "text.hpp"

// The way from a call to its programs, as runtime/calls and runtime/jobs have it: the variant, then the
// batch, then the strides.

namespace cosmith::generator {
namespace {

using detail::unstriding;
using std::string;
using std::to_string;

/// A call, but for its buffers.
struct partial_call {
  string callee;
  string more_arguments;

  string returned(const c_ports& ports) const {
    return return_call(callee, joined({arguments_of(ports.buffers()), more_arguments}));
  }
};

class call_writer {
 public:
  call_writer(c_file& file, const order& o)
      : file_(file), o_(o), programs_(o), ports_(o, programs_.takes_work()) {}

  c_call write() {
    if (o_.dispatches) define_platform(file_);
    std::vector<string> entries;
    for (const variant& best : programs_.variants())
      entries.push_back(o_.is_batch ? batch(best) : single(best));
    const bool has_choice = std::ranges::count(entries, entries[0]) != std::ssize(entries);
    const string name = has_choice ? define_dispatch(file_, stem(""), parameters(), entries) : entries[0];
    if (!programs_.takes_work()) return {name, parameters(), 0};
    return {aligning_work(name), parameters(), programs_.scratch() + widest_vector / o_.word_size() - 1};
  }

 private:
  c_parameters parameters() const {
    return ports_.parameters() + (o_.is_batch ? c_parameters{{"size_t ", "count"}} : c_parameters{});
  }

  c_scope scope(const variant& compiled_for, const variant& best) const {
    return {file_, compiled_for, set_of(best)};
  }

  string stem(const string& role) const { return o_.name + "_" + size_text(o_.spec) + "_" + role; }

  string define(const c_scope& in, const string& role, const string& storage, const c_parameters& parameters,
                const string& statements) const {
    return define_function(in, stem(in.compiled_for.name + role), storage + "int ", parameters, statements);
  }

  partial_call body(const variant& best, const variant_program& p, const c_ports& ports, const string& role) {
    const c_scope in = scope(p.compiled_for, best);
    const int lanes = p.checked.code.plan->layout.lanes;
    if (lanes > 1) warn_of_missing_vectors(in, lanes * o_.word_size());
    const c_body written = write_body(in, o_, p.checked, ports);
    // Inlined in the loop of a batch, it keeps its constants in registers.
    const auto storage = p.checked.code.target.batch > 1 ? inline_storage : apart_storage;
    const string statements = written.statements + (o_.spec.block_floating ? "" : return_one(in));
    return {define(in, role, written.attributes + storage(in, lanes > 1), written.parameters, statements),
            joined({written.ends, ports.supplied, arguments_of(ports.work())})};
  }

  string at_stride_one() const {
    std::vector<string> tests;
    for (const c_port& port : ports_.distinct()) tests.push_back(port.stride() + " == 1");
    return joined(tests, " && ");
  }

  /// Apart, so that the copies take no stack at a stride of 1.
  partial_call on_copies(const variant& best, const partial_call& adjacent) {
    const c_scope in = scope(best, best);
    const string statements = call_on_copies(in, ports_, adjacent.callee, adjacent.more_arguments);
    return {define(in, "_copies", apart_storage(in, false), ports_.parameters(), statements),
            joined({ports_.supplied, arguments_of(ports_.work())})};
  }

  /// The same as `run_unstrided`.
  string single(const variant& best) {
    const unstriding how = programs_.unstriding(best);
    if (how == unstriding::none) return body(best, programs_.single(best, true), ports_, "").callee;
    const partial_call adjacent = body(best, programs_.single(best, false), ports_.adjacent(), "");
    const partial_call spaced = how == unstriding::always
                                    ? on_copies(best, adjacent)
                                    : body(best, programs_.single(best, true), ports_, "_spaced");
    const string statements = "  if (" + at_stride_one() + ") " + adjacent.returned(ports_.adjacent()) +
                              "  " + spaced.returned(ports_);
    return define(scope(best, best), "_strided", "static ", ports_.parameters(), statements);
  }

  /// A loop that takes so many transforms at a time. In place, results that are longer than their inputs must
  /// be written from the end.
  string batch_loop(int width, const string& condition, const partial_call& call,
                    const c_ports& ports) const {
    const char* const loop = R"(  for (; @condition@; done += @width@) {
    const ptrdiff_t t = (ptrdiff_t)@first@;
    @callee@(@arguments@);
  }
)";
    const bool is_backward = output_reals(o_.spec) > input_reals(o_.spec);
    return filled(loop, {{"condition", joined({condition, "count - done >= @width@"}, " && ")},
                         {"first", is_backward ? "(count - done - @width@)" : "done"},
                         {"width", to_string(width)},
                         {"callee", call.callee},
                         {"arguments",
                          joined({ports.in.advanced("t"), ports.out.advanced("t"), call.more_arguments})}});
  }

  string define_batch(const c_scope& in, bool has_vectors, const string& loops) const {
    return define(in, "_batch", apart_storage(in, has_vectors), parameters(),
                  "  size_t done = 0;\n" + loops + "  return 1;\n");
  }

  /// The same as `batch_job`.
  string batch(const variant& best) {
    const string one_by_one = batch_loop(1, "", {single(best), arguments_of(ports_.work())}, ports_);
    const int width = programs_.batch_width(best);
    if (width == 1) return define_batch(scope(best, best), false, one_by_one);
    const variant_program together = programs_.side_by_side(best);
    const partial_call call = body(best, together, ports_.adjacent(), "_side_by_side");
    const string at_once = batch_loop(width, o_.is_strided ? at_stride_one() : "", call, ports_.adjacent());
    return define_batch(scope(together.compiled_for, best), true, at_once + one_by_one);
  }

  /// The same as `scratch_in`.
  string aligning_work(const string& callee) {
    const string statements = "  work += (0 - (uintptr_t)work) % " + to_string(widest_vector) +
                              " / sizeof *work;\n  " + return_call(callee, arguments_of(parameters()));
    return define_function(scope(as_asked, as_asked), stem("aligned"), "static int ", parameters(),
                           statements);
  }

  c_file& file_;
  const order& o_;
  call_programs programs_;
  c_ports ports_;
};

}  // namespace

c_call write_call(c_file& file, const order& o) { return call_writer(file, o).write(); }

}  // namespace cosmith::generator
