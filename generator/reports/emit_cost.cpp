#include <cosmith/detail/transforms/validate.hpp>
#include <iomanip>
#include <sstream>

#include "orders/names.hpp"
#include "programs/call_programs.hpp"
#include "reports.hpp"

namespace cosmith::generator {

std::string emit_cost(const order& o) {
  std::ostringstream out;
  const auto row = [&](const std::string& name, const auto&... cells) {
    out << std::left << std::setw(15) << name << std::right;
    ((out << std::setw(11) << cells), ...) << "\n";
  };
  row("method", "adds", "muls", "total", "constants", "scratch");
  for (const auto& [name, choice] : methods()) {
    detail::spec s = o.spec;
    s.method = choice;
    if (detail::method_fault(s) != detail::fault::none) continue;
    const program p = verified_program(s);
    const operation_count count = cost_of(p);
    row(name, count.adds, count.muls, count.adds + count.muls, table_entries(p), p.scratch);
  }
  return out.str();
}

}  // namespace cosmith::generator
