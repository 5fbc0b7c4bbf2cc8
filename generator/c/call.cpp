#include "call.hpp"

#include <algorithm>

#include "body.hpp"
#include "lanes.hpp"
#include "platform.hpp"
#include "text.hpp"

// The way from a call to its programs, as runtime/calls and runtime/jobs have it: the variant, then the
// batch, then the strides.

namespace cosmith::generator {
namespace {

using detail::unstriding;
using std::string;
using std::to_string;

constexpr int widest_vector = 64;  // in bytes

bool mentions(const string& code, const string& name) {
  const auto is_part = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
  for (std::size_t at = code.find(name); at != string::npos; at = code.find(name, at + 1))
    if (!is_part(code[at - 1]) && !is_part(code[at + name.size()])) return true;
  return false;
}

/// `head` is all that goes before its name.
string function_text(const string& head, const c_parameters& parameters, const string& statements) {
  string idle;
  for (const c_parameter& each : parameters)
    if (!mentions(statements, each.name)) idle += "  (void)" + each.name + ";\n";
  return head + "@self@(" + declarations_of(parameters) + ") {\n" + idle + statements + "}\n\n";
}

void warn_of_missing_vectors(const c_scope& scope, int bytes) {
  if (scope.is_tuned() || bytes < 32) return;
  scope.define("warning",
               filled(R"(#if !defined(@flag@)
#pragma message("cosmith: these flags lack the @bytes@-byte vectors of --lanes, so the code is slow; use --dispatch")
#endif

)",
                      {{"flag", bytes == 32 ? "__AVX__" : "__AVX512F__"}, {"bytes", to_string(bytes)}}));
}

/// The same as `copy_job`.
string define_copy(const c_scope& scope, const c_port& strided, bool gathers) {
  constexpr int most_lanes = 8;
  const int lanes = machine_of(scope.compiled_for.unit, size_of(strided.type), most_lanes, false).lanes;
  using detail::space;
  c_port from{space::input, "from", strided.type}, to{space::output, "to", strided.type};
  (gathers ? from : to).spaced = strided.spaced;
  const string hint = scope.is_tuned() ? scope.macro("keep_loop ") : "";
  string statements = "  ptrdiff_t i = 0;\n";
  if (lanes > 1) {
    const c_lanes vectors(scope, lanes);
    const string value = vectors.load(from.place("", "i", lanes));
    statements += filled("  @hint@for (; i < count / @lanes@ * @lanes@; i += @lanes@) @move@\n",
                         {{"hint", hint},
                          {"lanes", to_string(lanes)},
                          {"move", vectors.store(to.place("", "i", lanes), value)}});
  }
  statements += "  " + hint + "for (; i < count; ++i) " + to.place("", "i", 1).first + " = " +
                from.place("", "i", 1).first + ";\n";
  const c_parameters parameters = from.parameters() + to.parameters() + c_parameters{{"ptrdiff_t ", "count"}};
  return scope.define(gathers ? "gather" : "scatter",
                      function_text(apart_storage(scope, lanes > 1) + "void ", parameters, statements));
}

class call_writer {
 public:
  call_writer(c_file& file, const order& o)
      : file_(file),
        o_(o),
        programs_(o),
        ports_(o, programs_.takes_work()),
        result_(o.spec.block_floating ? "int " : "void ") {}

  c_call write() {
    if (o_.dispatches) define_platform(file_);
    std::vector<string> entries;
    for (const variant& best : programs_.variants())
      entries.push_back(o_.is_batch ? batch(best) : single(best));
    const string name =
        std::ranges::count(entries, entries[0]) == std::ssize(entries) ? entries[0] : choice(entries);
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

  /// The statement that ends a function with that call.
  string last_call(const string& callee, const string& arguments) const {
    return (o_.spec.block_floating ? "return " : "") + callee + "(" + arguments + ");";
  }

  /// A call of a program but for its buffers.
  struct body_call {
    string callee;
    string more_arguments;
  };

  body_call body(const variant& best, const variant_program& p, const c_ports& ports, const string& role) {
    const c_scope in = scope(p.compiled_for, best);
    const int lanes = p.checked.code.plan->layout.lanes;
    warn_of_missing_vectors(in, lanes * o_.word_size());
    const c_body written = write_body(in, o_, p.checked, ports);
    // In the loop of a batch, constants can stay in registers.
    const auto storage = p.checked.code.target.batch > 1 ? inline_storage : apart_storage;
    const string head = written.attributes + storage(in, lanes > 1) + result_;
    return {in.define(stem(p.compiled_for.name + role),
                      function_text(head, written.parameters, written.statements)),
            joined({written.ends, ports.supplied, arguments_of(ports.work())})};
  }

  string last_call(const body_call& call, const c_ports& ports) const {
    return last_call(call.callee, joined({arguments_of(ports.buffers()), call.more_arguments}));
  }

  string at_stride_one() const {
    const string of_output = ports_.out.stride() + " == 1";
    return o_.is_seam() ? of_output : ports_.in.stride() + " == 1 && " + of_output;
  }

  /// The same as `run_unstrided`.
  string single(const variant& best) {
    const unstriding how = programs_.unstriding(best);
    if (how == unstriding::none) return body(best, programs_.single(best, true), ports_, "").callee;
    const body_call adjacent = body(best, programs_.single(best, false), ports_.adjacent(), "");
    const body_call spaced = how == unstriding::always
                                 ? body_call{on_copies(best, adjacent), ""}
                                 : body(best, programs_.single(best, true), ports_, "_spaced");
    const string statements = "  if (" + at_stride_one() + ")\n    " +
                              last_call(adjacent, ports_.adjacent()) + "\n  else\n    " +
                              last_call(spaced, ports_) + "\n";
    return scope(best, best)
        .define(stem(best.name + string("_strided")),
                function_text("static " + result_, ports_.parameters(), statements));
  }

  /// The same as `run_on_copies`.
  string on_copies(const variant& best, const body_call& adjacent) {
    const c_scope in = scope(best, best);
    string copies, gathers, scatters;
    std::vector<string> buffers;
    for (const c_port& port : {ports_.in, ports_.out}) {
      const bool is_input = port.where == detail::space::input;
      for (const string& pointer : port.pointers()) {
        const auto text = [&](const string& pattern) {
          return filled(pattern, {{"type", port.type},
                                  {"p", pointer},
                                  {"stride", port.stride()},
                                  {"length", to_string(port.length)},
                                  {"move", define_copy(in, port, is_input)}});
        };
        copies +=
            text("  @type@ @p@_copy[@length@] __attribute__((aligned(" + to_string(widest_vector) + ")));\n");
        if (is_input)
          gathers += text(
              "  if (@stride@ != 1) {\n    @move@(@p@, @stride@, @p@_copy, @length@);\n    @p@ = @p@_copy;\n "
              " }\n");
        else
          scatters += text("  if (@stride@ != 1) @move@(@p@_copy, @p@, @stride@, @length@);\n");
        buffers.push_back(is_input ? pointer : text("@stride@ == 1 ? @p@ : @p@_copy"));
      }
    }
    const string call = adjacent.callee + "(" + joined({joined(buffers), adjacent.more_arguments}) + ");\n";
    const string rest = o_.spec.block_floating
                            ? "  const int exponent = " + call + scatters + "  return exponent;\n"
                            : "  " + call + scatters;
    return in.define(
        stem(best.name + string("_copies")),
        function_text(apart_storage(in, false) + result_, ports_.parameters(), copies + gathers + rest));
  }

  /// A loop that takes so many transforms at a time. In place, results that are longer than their inputs must
  /// be written from the end.
  string batch_loop(int width, const string& condition, const body_call& call, const c_ports& ports) const {
    const bool is_backward = output_reals(o_.spec) > input_reals(o_.spec);
    return filled(
        R"(  for (; @condition@; done += @width@) {
    const ptrdiff_t t = (ptrdiff_t)@first@;
    @callee@(@arguments@);
  }
)",
        {{"condition", joined({condition, "count - done >= @width@"}, " && ")},
         {"first", is_backward ? "(count - done - @width@)" : "done"},
         {"width", to_string(width)},
         {"callee", call.callee},
         {"arguments", joined({ports.in.advanced("t"), ports.out.advanced("t"), call.more_arguments})}});
  }

  /// The same as `batch_job`.
  string batch(const variant& best) {
    const string one_by_one = batch_loop(1, "", {single(best), arguments_of(ports_.work())}, ports_);
    const auto define = [&](const c_scope& in, bool has_vectors, const string& loops) {
      return in.define(stem(in.compiled_for.name + string("_batch")),
                       function_text(apart_storage(in, has_vectors) + "void ", parameters(),
                                     "  size_t done = 0;\n" + loops));
    };
    const int width = programs_.batch_width(best);
    if (width == 1) return define(scope(best, best), false, one_by_one);
    const variant_program together = programs_.side_by_side(best);
    const body_call call = body(best, together, ports_.adjacent(), "_side_by_side");
    const string at_once = batch_loop(width, o_.is_strided ? at_stride_one() : "", call, ports_.adjacent());
    return define(scope(together.compiled_for, best), true, at_once + one_by_one);
  }

  /// The same as `dispatch`. The first call asks the processor in a function apart, so that the usual one is
  /// a few tests and a jump.
  string at_run_time(const std::vector<string>& entries) {
    const string arguments = arguments_of(parameters());
    string tests, fallback;
    variant_set users = 0;
    for (std::size_t index = 0; const variant& v : variants) {
      const string& entry = entries[index++];
      if (v.narrower != nullptr)
        tests += "if (best == " + file_.prefix() + v.name + ") " + last_call(entry, arguments) + "\n  else ";
      if (v.is_fallback) fallback = last_call(entry, arguments) + "\n";
      if (v.is_fallback) users = set_of(v);
    }
    const processor_record record = define_record(file_);
    const string first =
        file_.define(stem("first"),
                     function_text("static __attribute__((cold, noinline)) " + result_, parameters(),
                                   "  const int best = " + record.maker + "();\n  " + tests + fallback),
                     users);
    return "  const int best = __atomic_load_n(&" + record.variable + ", __ATOMIC_RELAXED);\n  " + tests +
           "if (best == 0) " + last_call(first, arguments) + "\n  else " + fallback;
  }

  string choice(const std::vector<string>& entries) {
    string statements = "#if " + file_.prefix() + "dispatches\n" + at_run_time(entries);
    for (std::size_t index = 0; const variant& v : variants) {
      const string call = "  " + last_call(entries[index++], arguments_of(parameters())) + "\n";
      if (!v.is_fallback) statements += "#elif " + file_.condition(set_of(v)) + "\n" + call;
    }
    return file_.define(stem("any"), function_text(file_.prefix() + "inline " + result_, parameters(),
                                                   statements + "#endif\n"));
  }

  /// The same as `scratch_in`.
  string aligning_work(const string& callee) {
    const string statements = "  work += (0 - (uintptr_t)work) % " + to_string(widest_vector) +
                              " / sizeof *work;\n  " + last_call(callee, arguments_of(parameters())) + "\n";
    return file_.define(stem("aligned"), function_text("static " + result_, parameters(), statements));
  }

  c_file& file_;
  const order& o_;
  call_programs programs_;
  c_ports ports_;
  string result_;
};

}  // namespace

c_call write_call(c_file& file, const order& o) { return call_writer(file, o).write(); }

}  // namespace cosmith::generator
