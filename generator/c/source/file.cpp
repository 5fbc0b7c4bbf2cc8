#include "file.hpp"

#include "text.hpp"

namespace cosmith::generator {

std::string c_file::new_name(const std::string& stem) {
  std::string name = stem;
  while (!names_.insert(name).second) name = std::to_string(++repeats_[stem] + 1) + "_" + stem;
  return prefix_ + name;
}

std::string c_file::define(const std::string& stem, const std::string& text, variant_set users) {
  const auto [found, is_new] = index_of_.try_emplace({is_bare() ? stem : "", text}, definitions_.size());
  if (is_new) definitions_.push_back({new_name(stem), &found->first.second, 0});
  definition& known = definitions_[found->second];
  known.users |= users;
  return known.name;
}

std::string c_file::condition(variant_set wanted) const {
  std::vector<std::string> names;
  for (const variant& v : variants)
    if ((wanted & set_of(v)) != 0) names.push_back(prefix_ + v.name);
  return prefix_ + "variants & " + (names.size() == 1 ? names[0] : "(" + joined(names, " | ") + ")");
}

std::string c_file::text() const {
  std::string text;
  variant_set open = all_variants;
  const auto switch_to = [&](variant_set users) {
    if (users == open) return;
    if (open != all_variants) text += "#endif\n\n";
    if (users != all_variants) text += "#if " + condition(users) + "\n\n";
    open = users;
  };
  for (const definition& each : definitions_) {
    switch_to(each.users);
    text += replaced(*each.text, "@self@", each.name);
  }
  switch_to(all_variants);
  return text;
}

}  // namespace cosmith::generator
