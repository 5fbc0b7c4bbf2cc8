#include "library.hpp"

#include <algorithm>
#include <cosmith/version.hpp>
#include <map>

#include "files/kernel_list.hpp"
#include "function.hpp"
#include "heading.hpp"
#include "orders/c_names.hpp"

namespace cosmith::generator {
namespace {

using std::string;

struct entry {
  string place;
  orders sizes;
};

/// The name of a CMake target may have marks that one of C may not.
string as_identifier(const string& name) {
  string identifier = name;
  std::ranges::replace_if(identifier, [](char c) { return c == '-' || c == '.' || c == '+'; }, '_');
  if (!is_free_c_name("x" + identifier) || identifier.find_first_of("0123456789_") == 0 || name.empty())
    throw error("--library must be a letter and then letters, digits and _ - . +, not " +
                quoted_briefly(name));
  if (is_system_header(lower_case(name)))
    throw error(name + ".h would hide a header of the C library; choose another name");
  return identifier;
}

orders read_entry(const std::vector<string>& words, const std::filesystem::path& folder) {
  arguments typed = read_arguments(words);
  if (lower_case(typed.emit) != "c")
    throw error("a library holds only C; remove --emit, or run this line as a command");
  typed.dispatch = typed.dispatch || !typed.lanes;
  orders sizes = read_orders(typed, folder);
  if (is_taken_in_cpp(sizes[0].name))
    throw error("C++ could not include the header with the name '" + sizes[0].name +
                "' in it; choose another --name");
  if (sizes[0].name.starts_with("COSMITH_"))
    throw error("names that start with COSMITH_ are taken; choose another --name");
  return sizes;
}

/// Every line is read before any is generated, so that a fault shows at once.
std::vector<entry> read_entries(const std::filesystem::path& list) {
  std::vector<entry> entries;
  std::map<string, string> place_of_name;
  for (const listed_command& command : read_kernel_list(list)) {
    entries.push_back({command.place, at_place(command.place, [&] {
                         return read_entry(command.words, list.parent_path());
                       })});
    for (const string& name : public_names(entries.back().sizes[0]))
      if (const auto [earlier, is_new] = place_of_name.try_emplace(name, command.place); !is_new)
        throw error(command.place + ": the name '" + name + "' is taken by " + earlier->second +
                    "; give one of them another --name");
  }
  return entries;
}

/// One that no public name starts with. Its two underscores keep dsp apart from dsp_x, where they join in one
/// source.
string private_prefix(const string& identifier, const std::vector<entry>& entries) {
  string prefix = identifier + "__";
  const auto clashes = [&](const entry& each) { return (each.sizes[0].name + "_").starts_with(prefix); };
  for (int attempt = 0; std::ranges::any_of(entries, clashes); ++attempt)
    prefix = identifier + std::to_string(attempt) + "__";
  return prefix;
}

string notice(const string& file) {
  return comment_text(
             {file + ", made by cosmith-gen " COSMITH_VERSION
                     " from a list of kernels. Edit the list, not this file.",
              "Every program was checked against its definition in exact arithmetic.",
              "No function allocates, and each may be called from any thread. Only a struct holds state."}) +
         "\n";
}

}  // namespace

library make_library(const string& name, const std::filesystem::path& list) {
  const string identifier = as_identifier(name);
  const std::vector<entry> entries = read_entries(list);
  c_file file(private_prefix(identifier, entries), c_file::layout::shared);
  std::vector<std::filesystem::path> inputs{list};
  string declarations, definitions;
  for (const auto& [place, sizes] : entries) {
    const orders& wanted = sizes;
    const c_function function = at_place(place, [&] { return write_function(file, wanted); });
    declarations += function.declaration + "\n";
    definitions += function.definition;
    if (!sizes[0].window_file.empty()) inputs.push_back(sizes[0].window_file);
  }
  definitions.pop_back();
  const string frame = filled(R"(#ifndef @guard@
#define @guard@

@includes@#ifdef __cplusplus
extern "C" {
#endif

@declarations@#ifdef __cplusplus
}
#endif

#endif
)",
                              {{"guard", "COSMITH_LIBRARY_" + identifier + "_H"},
                               {"includes", standard_includes},
                               {"declarations", declarations}});
  return {notice(name + ".h") + frame,
          notice(name + ".c") + "#include \"" + name + ".h\"\n\n" + file.text() + definitions, inputs};
}

}  // namespace cosmith::generator
