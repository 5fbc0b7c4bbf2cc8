#include "race.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <c/emit_c.hpp>
#include <chrono>
#include <fstream>
#include <numeric>
#include <random>
#include <regex>
#include <set>
#include <sstream>
#include <utility>

#include "../stack_depth.hpp"

namespace tune {
namespace {

namespace generator = cosmith::generator;
using std::string;
using std::filesystem::path;

const path folder = "candidates";

string output_of(const string& command) {
  const path output = folder / "output";
  if (std::system(("(" + command + ") >" + output.string()).c_str()) != 0)
    throw std::runtime_error("this failed: " + command);
  return (std::ostringstream() << std::ifstream(output).rdbuf()).str();
}

string source_of(const processor& p, const detail::spec& s, const detail::sketch& k) {
  generator::order o;
  o.spec = s;
  o.type = p.is_double ? generator::element::twice : generator::element::single;
  o.target = {p.machine};
  o.route = k.passes() > 0 ? route_from(s, p.machine, k) : single_route(s, p.machine);
  o.input_type = o.output_type = p.is_double ? "double" : "float";
  o.name = "kernel";
  return generator::emit_c({o});
}

/// The output lies half a page from the input, as in the benchmark.
template <class Real>
struct buffers {
  static constexpr std::size_t size = 1 << 18;
  alignas(4096) Real in[size], gap[2048 / sizeof(Real)], out[size], work[2 * size];

  buffers() {
    std::mt19937 random(1);
    std::ranges::generate(in, [&] { return std::uniform_real_distribution<Real>(-1, 1)(random); });
  }
};

template <class Real>
double nanoseconds(const entrant& e, int calls) {
  static const auto data = std::make_unique<buffers<Real>>();
  std::chrono::duration<double, std::nano> total{};
  for (const compiled_kernel& k : e.kernels) {
    Real *const in = data->in + k.misalignment / sizeof(Real), *const out =
                                                                   data->out + k.misalignment / sizeof(Real);
    k.run(in, out, data->work);
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; ++call) k.run(in, out, data->work);
    total += std::chrono::steady_clock::now() - start;
  }
  return total.count() / calls / static_cast<double>(e.kernels.size());
}

std::vector<double> time_each(const processor& p, const std::vector<entrant>& field, int calls) {
  const auto time = p.is_double ? nanoseconds<double> : nanoseconds<float>;
  std::vector<double> times;
  times.reserve(field.size());
  for (const entrant& e : field) times.push_back(time(e, calls));
  return times;
}

/// Of a loop that fills the core, and so is slowed by whatever shares it.
double time_of_probe() {
  constexpr int trips = 10000;
  long a = 0, b = 0, c = 0, d = 0;
  const auto start = std::chrono::steady_clock::now();
  for (long i = 0; i < trips; ++i) {
    a += i;
    b += i;
    c += i;
    d += i;
    __asm__ volatile("" : "+r"(a), "+r"(b), "+r"(c), "+r"(d));
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Routes rank differently on a shared core. This waits for the core to be ours, but not for ever.
bool await_quiet(std::chrono::steady_clock::time_point end) {
  constexpr double slowest_quiet = 1.15;  // the clock's rate moves by less, and a neighbour costs more
  static double best = time_of_probe();
  while (true) {
    const double time = time_of_probe();
    best = std::min(best, time);
    if (time < slowest_quiet * best) return true;
    if (std::chrono::steady_clock::now() > end) return false;
  }
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

/// Marks the body of each stage for llvm-mca, and lists how often it runs.
string with_regions(const path& source, std::vector<double>& trips) {
  static const std::regex loop(R"(for \(long . = 0; . < (\d+);)");
  const auto mark = [](const string& what) {
    return "__asm__ volatile(\"# LLVM-MCA-" + what + "\" ::: \"memory\");\n";
  };
  std::ifstream in(source);
  string text, line;
  double repeats = 1;
  bool is_open = false;
  for (std::smatch count; std::getline(in, line); text += line + "\n") {
    if (std::regex_search(line, count, loop)) repeats *= std::stod(count[1]);
    if (!is_open && line.find(" t0 = ") != string::npos) {
      text += mark("BEGIN");
      trips.push_back(std::exchange(repeats, 1));
      is_open = true;
    } else if (is_open && line.find_first_not_of(" }") == string::npos) {
      text += mark("END");
      is_open = false;
    }
  }
  return text;
}

string library_of(const string& source, const condition& c) { return source + "." + c.compiler + ".so"; }

compiled_kernel load(const entrant& e, const condition& c) {
  void* const library = dlopen(library_of(e.source, c).c_str(), RTLD_NOW);
  if (library == nullptr) throw std::runtime_error(dlerror());
  return {{library, dlclose},
          reinterpret_cast<decltype(compiled_kernel::run)>(dlsym(library, "kernel")),
          c.misalignment};
}

}  // namespace

std::vector<entrant> build(const processor& p, const detail::spec& s,
                           const std::vector<detail::sketch>& sketches,
                           const std::vector<condition>& conditions) {
  // A loaded library is known by its name, so none is used twice.
  static int built = 0;
  std::filesystem::create_directories(folder);
  std::vector<entrant> field;
  string names;
  for (const detail::sketch& k : sketches) {
    field.push_back({k, folder / (std::to_string(built++) + ".c"), {}});
    std::ofstream(field.back().source) << source_of(p, s, k);
    names += " " + field.back().source.string();
  }
  std::set<string> compilers;
  for (const condition& c : conditions)
    if (compilers.insert(c.compiler).second)
      output_of("printf '%s\\n'" + names + " | xargs -P $(nproc) -I @ " + c.compiler + " -O2 " + p.flags +
                " -shared -fPIC -nostdlib @ -o " + library_of("@", c));
  for (entrant& e : field) {
    for (const condition& c : conditions) e.kernels.push_back(load(e, c));
    const string file = library_of(e.source, conditions[0]);
    e.bytes = std::stod(
        output_of("size -A " + file + " | awk '/^.(text|rodata)/ { sum += $2 } END { print sum }'"));
  }
  return field;
}

/// Other work on the machine slows whole rounds, so each time is taken as a share of its round, and the
/// slower half of the rounds is left out.
bool race(const processor& p, std::vector<entrant>& field, int rounds) {
  constexpr double nanoseconds_per_turn = 2e4;
  constexpr std::chrono::seconds patience(5);  // most busy spells are shorter
  const int calls = 2 + static_cast<int>(nanoseconds_per_turn / time_each(p, {field[0]}, 100)[0]);
  std::vector<std::vector<double>> times;
  const auto end_of_patience = std::chrono::steady_clock::now() + patience;
  int quiet_rounds = 0;
  for (int round = 0; round < rounds; ++round) {
    quiet_rounds += await_quiet(end_of_patience) ? 1 : 0;
    times.push_back(bench::at_depth_of_round(round, [&] { return time_each(p, field, calls); }));
  }
  const auto total = [](const std::vector<double>& round) { return std::reduce(round.begin(), round.end()); };
  std::ranges::sort(times, {}, total);
  times.resize(times.size() / 2);
  for (std::size_t i = 0; i < field.size(); ++i) {
    std::vector<double> shares;
    std::ranges::transform(times, std::back_inserter(shares),
                           [&](const auto& round) { return round[i] / total(round); });
    field[i].time = median(shares) * total(times[0]);
  }
  return 2 * quiet_rounds >= rounds;
}

double intel_cycles(const processor& p, const entrant& e) {
  constexpr int iterations = 20;
  std::vector<double> trips;
  const path marked = folder / "marked.c";
  std::ofstream(marked) << with_regions(e.source, trips);
  std::istringstream totals(output_of(
      "gcc -O2 " + p.flags + " -S -o - " + marked.string() + " | llvm-mca -mcpu=" + p.intel_model +
      " -iterations=" + std::to_string(iterations) + " 2>/dev/null | awk '/^Total Cycles/ { print $3 }'"));
  double cycles = 0;
  for (const double count : trips) {
    double total = 0;
    if (!(totals >> total)) throw std::runtime_error("llvm-mca could not read " + e.source.string());
    cycles += count * total / iterations;
  }
  return cycles;
}

}  // namespace tune
