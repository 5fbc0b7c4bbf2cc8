#include <unistd.h>

#include <algorithm>
#include <deque>
#include <iostream>
#include <map>

#include "c/emit_c.hpp"
#include "c/library.hpp"
#include "files/output_file.hpp"
#include "programs/variants.hpp"
#include "reports/reports.hpp"

namespace {

using namespace cosmith::generator;
namespace fs = std::filesystem;

using report = std::string (*)(const order&);

std::string report_on_each(report emit, const orders& sizes) {
  if (sizes.size() == 1) return emit(sizes[0]);
  std::vector<std::string> parts;
  for (const order& o : sizes) parts.push_back("# N = " + size_text(o.spec) + "\n" + emit(o));
  return joined(parts, "\n");
}

/// Only a person is told, since a script may take any word on standard error for a failure.
void warn_of_wide_lanes(const order& o) {
  if (!o.dispatches && o.target.machine.lanes * o.word_size() > units::simd128.bytes &&
      isatty(STDERR_FILENO) != 0)
    std::cerr << "cosmith-gen: note: these --lanes are slow without flags such as -march=native; --dispatch "
                 "needs none\n";
}

void write_function_file(const command_line& typed) {
  const std::map<std::string, report> reports{
      {"dot", emit_dot}, {"cost", emit_cost}, {"error", emit_error}, {"route", emit_route}};
  const std::string what = lower_case(typed.function.emit);
  if (what != "c" && !reports.contains(what))
    throw error("unknown --emit '" + typed.function.emit + "'; use one of c, cost, dot, error, route");
  const orders sizes = read_orders(typed.function);
  const std::string text = what == "c" ? emit_c(sizes) : report_on_each(reports.at(what), sizes);
  if (typed.output && *typed.output != "-")
    write_file(*typed.output, text);
  else if (!(std::cout << text << std::flush))
    throw error("cannot write to standard output");
  if (what == "c") warn_of_wide_lanes(sizes[0]);
}

/// As Make and Ninja read it.
std::string dependency_rule(const std::vector<fs::path>& outputs, const std::vector<fs::path>& inputs) {
  const auto listed = [](const std::vector<fs::path>& paths) {
    std::vector<std::string> words;
    words.reserve(paths.size());
    for (const fs::path& path : paths)
      words.push_back(replaced(replaced(replaced(path.generic_string(), " ", "\\ "), "#", "\\#"), "$", "$$"));
    return joined(words, " ");
  };
  return listed(outputs) + ": " + listed(inputs) + "\n";
}

/// No file takes its place until all are written.
void write_library_files(const std::string& name, const command_line& typed) {
  const fs::path folder = typed.output.value_or(".");
  if (folder == "-") throw error("a library is two files; give -o a folder");
  const library made = make_library(name, typed.kernels);
  const fs::path header = folder / (name + ".h"), source = folder / (name + ".c");
  std::error_code shows_in_writing;
  fs::create_directories(folder, shows_in_writing);
  std::deque<pending_file> files;
  files.emplace_back(header.string(), made.header);
  files.emplace_back(source.string(), made.source);
  if (typed.dependency_file)
    files.emplace_back(*typed.dependency_file, dependency_rule({source, header}, made.inputs));
  for (pending_file& file : files) file.commit();
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::optional<command_line> typed = read_command_line(argc, argv);
    if (!typed) return 0;
    if (const std::optional<std::string>& name = typed->library)
      write_library_files(*name, *typed);
    else
      write_function_file(*typed);
    return 0;
  } catch (const std::exception& problem) {
    std::string line = problem.what();
    std::ranges::replace(line, '\n', ' ');
    std::cerr << "cosmith-gen: " << line << "\n";
    return 1;
  }
}
