#include "emit_c.hpp"
#include "c/bodies/body.hpp"
#include "function.hpp"
#include "heading.hpp"

namespace cosmith::generator {
namespace {

using std::string;
using std::to_string;

/// Whether the function is one program, with nothing to choose or to arrange.
bool is_bare(const orders& sizes) {
  const order& o = sizes[0];
  return sizes.size() == 1 && o.subject == subject::transform && !o.dispatches && !o.is_strided &&
         !o.is_batch;
}

string bare_heading(const order& o, const program& p, bool takes_work) {
  const operation_count count = cost_of(p);
  lines all{o.name, ""};
  for (const string& line : result_lines(o)) all.push_back(line);
  if (takes_work)
    all.push_back("work is room for " + to_string(p.scratch) + " numbers. It needs no initialisation.");
  all.insert(all.end(),
             {overlap_line(o), "",
              "Cost: " + to_string(count.adds) + " additions, " + to_string(count.muls) + " multiplications.",
              "Checked against the definition in exact arithmetic.", "Made by: " + o.command});
  return comment_text(all) + "\n";
}

string bare_file(const order& o) {
  call_programs programs(o);
  const checked_program& p = programs.single(as_asked, false).checked;
  c_file file(o.name + "_", c_file::layout::bare);
  const c_body body = write_body({file, as_asked, all_variants}, o, p, {o, programs.takes_work()});
  const string signature =
      (o.spec.block_floating ? "int " : "void ") + o.name + "(" + declarations_of(body.parameters) + ")";
  const bool has_integers =
      is_integer(o.input_type) || is_integer(o.output_type) || o.spec.readout == detail::readout::magnitude;
  return bare_heading(o, p.code, programs.takes_work()) + (has_integers ? "#include <stdint.h>\n\n" : "") +
         signature + ";\n\n" + file.text() + body.attributes + signature + " {\n" + body.statements + "}\n";
}

}  // namespace

string emit_c(const orders& sizes) {
  if (is_bare(sizes)) return bare_file(sizes[0]);
  c_file file(sizes[0].name + "_", c_file::layout::shared);
  const c_function function = write_function(file, sizes);
  const string text = standard_includes + function.declaration + "\n" + file.text() + function.definition;
  return text.substr(0, text.size() - 1);
}

}  // namespace cosmith::generator
