#include "c_scaling.hpp"

#include <cosmith/detail/codegen/integers/growth.hpp>
#include <cosmith/detail/codegen/integers/integer_scaling.hpp>
#include <sstream>

namespace cosmith::generator {

using std::string;
using std::to_string;

c_scaling::c_scaling(const order& o, const program& p)
    : o_(o), p_(p), sample_bits_(o.type == element::q15 ? 16 : 32), each_pass_(scales_each_pass(o.spec)) {
  if (!each_pass_) return;
  const auto tables = numeric_tables(p);
  for (std::size_t b = 0; b < tables.size(); ++b)
    growths_.push_back(growth_of(p.blocks[b], leading_parts(tables[b]).data()));
}

string c_scaling::helpers() const {
  if (!o_.spec.block_floating) return "";
  std::ostringstream out;
  out << "/* These assume that >> keeps the sign, as it does in every common compiler. */\n"
      << "static int " << o_.name << "_length(" << (each_pass_ || sample_bits_ == 16 ? "int32_t" : "int64_t")
      << " bits) {\n"
      << "  int length = 0;\n  while (bits >> length != 0) ++length;\n  return length;\n}\n\n";
  if (!each_pass_) return out.str();
  out << "static int32_t " << o_.name
      << "_mul(int32_t x, int32_t c) { return (int32_t)(((int64_t)x * c + 0x80000000) >> 32); }\n\n"
      << "static int32_t " << o_.name
      << "_widen(int32_t x, int up, int down) { return (int32_t)((uint32_t)x << up) >> down; }\n\n"
      << "static " << o_.output_type << " " << o_.name << "_narrow(int32_t x, int shift, int32_t *bits) {\n"
      << "  x = (x + ((int32_t)1 << shift >> 1)) >> shift;\n  *bits |= x ^ (x >> 31);\n  return ("
      << o_.output_type << ")x;\n}\n\n";
  return out.str();
}

string c_scaling::gather_bits(const string& buffer, int count, int word_bits) const {
  return "  for (long i = 0; i < " + to_string(count) + "; ++i) bits |= " + buffer + "[i] ^ (" + buffer +
         "[i] >> " + to_string(word_bits - 1) + ");\n";
}

string c_scaling::opening() const {
  if (!o_.spec.block_floating) return "";
  const int inputs = p_.plan->inputs(), excess = excess_bits(o_.spec);
  const string word = each_pass_ || sample_bits_ == 16 ? "int32_t" : "int64_t";
  std::ostringstream out;
  out << "  int exponent = " << excess << ", up = 0, down = 0;\n  " << word << " bits = 0;\n"
      << gather_bits("in", inputs, sample_bits_);
  if (each_pass_) return out.str() + "  int room, narrowing;\n";
  out << "  " << word << " data[" << std::max(inputs, p_.plan->outputs()) << "];\n"
      << "  up = " << sample_bits_ - 1 << " - " << o_.name << "_length(bits);\n"
      << "  exponent -= up + " << o_.format.input_shift << ";\n"
      << "  for (long i = 0; i < " << inputs << "; ++i) data[i] = " << o_.name << "_widen(in[i] * ((" << word
      << ")1 << up));\n";
  return out.str();
}

string c_scaling::before_stage(std::size_t index) const {
  const detail::stage* const stages = p_.plan->stages.at;
  if (!each_pass_ || stages[index].continues_pass) return "";
  const bool goes_on = index + 1 < growths_.size() && stages[index + 1].continues_pass;
  const detail::growth grown = joined(growths_[index], growths_[goes_on ? index + 1 : index]);
  std::ostringstream out;
  out << "  room = " << 31 - grown.inside << " - " << o_.name << "_length(bits);\n"
      << "  up = " << (index == 0 || sample_bits_ == 16 ? "room > 0 ? room : 0" : "0") << ";\n"
      << "  down = room < 0 ? -room : 0;\n"
      << "  narrowing = " << (sample_bits_ == 16 ? 16 - (grown.inside - grown.results) : 0) << ";\n"
      << "  exponent += down + narrowing - up;\n  bits = 0;\n";
  return out.str();
}

string c_scaling::closing() const {
  if (!o_.spec.block_floating) return "";
  if (each_pass_) return "  return exponent;\n";
  const string word = sample_bits_ == 16 ? "int32_t" : "int64_t",
               top = sample_bits_ == 16 ? "INT16_MAX" : "INT32_MAX";
  std::ostringstream out;
  out << "\n  bits = 0;\n"
      << gather_bits("data", p_.plan->outputs(), 2 * sample_bits_) << "  down = " << o_.name
      << "_length(bits >> " << sample_bits_ - 1 << ");\n"
      << "  for (long i = 0; i < " << p_.plan->outputs() << "; ++i) {\n"
      << "    const " << word << " x = (data[i] + ((" << word << ")1 << down >> 1)) >> down;\n"
      << "    out[i] = (" << o_.output_type << ")(x > " << top << " ? " << top
      << " : x);\n  }\n  return exponent + down;\n";
  return out.str();
}

}  // namespace cosmith::generator
