#include <algorithm>
#include <cstdio>
#include <fstream>

#include "fit.hpp"
#include "race.hpp"
#include "table.hpp"

// usage: tune TABLE [MACHINE...]
//
// Times the candidate routes of each kernel, fits the cost model to those times, and rewrites the table. The
// rows of machines that this processor cannot run, or that are not named, stay as they are.

namespace tune {
namespace {

using detail::sketch;
using detail::spec;

constexpr int rounds_in_heat = 60, rounds_in_final = 200;
constexpr std::size_t finalists = 4;
const std::vector<condition> in_heat{{"gcc", 0}};
/// The last has buffers as `malloc` gives them.
const std::vector<condition> in_final{{"gcc", 0}, {"clang-19", 0}, {"gcc", 16}};
/// A route may take more room than the one in frequency only if it saves this much time for each share of
/// that.
constexpr double price_of_room = 0.15;

/// Times that differ by less are a tie. Few processors still need SSE2, so there a row must earn more.
double margin_for(const processor& p) { return p.machine.lanes > p.machine.cheap_lanes ? 1.02 : 1.06; }

constexpr double margin_when_busy = 1.05;

double score(const entrant& e, const entrant& in_frequency) {
  return e.time * (1 + price_of_room * std::max(0.0, e.bytes / in_frequency.bytes - 1));
}

/// Sorts by score.
void rank(std::vector<entrant>& field) {
  const entrant in_frequency = *std::ranges::find(field, sketch{}, &entrant::sketch);
  std::ranges::stable_sort(field, {}, [&](const entrant& e) { return score(e, in_frequency); });
}

/// Returns the finalists. The times of a complex FFT in loops are those that the model is about.
std::vector<sketch> run_heat(const processor& p, const spec& s, std::vector<heat>& heats) {
  std::vector<sketch> sketches = candidates(s, p.machine, guessed_weights);
  sketches.push_back({});
  std::vector<entrant> field = build(p, s, sketches, in_heat);
  race(p, field, rounds_in_heat);
  rank(field);
  std::erase_if(field, [](const entrant& e) { return e.sketch.passes() == 0; });

  heat times;
  for (const entrant& e : field)
    if (s.kind == detail::kind::fft && !e.sketch.has(sketch::unrolled))
      times.push_back({work_of(p.machine, s.n, e.sketch), e.time});
  if (!times.empty()) heats.push_back(times);

  std::vector<sketch> best;
  for (std::size_t i = 0; i < std::min(finalists, field.size()); ++i)
    std::ranges::copy(variations(s, field[i].sketch), std::back_inserter(best));
  return best;
}

/// A tie goes to the model's own choice, and else to the route that suits Intel's processors best. A busy
/// machine ranks routes in another order, so there the present one stays unless it is far behind.
sketch run_final(const processor& p, const spec& s, std::vector<sketch> sketches, const sketch& modelled) {
  const sketch present = measured_sketch(s, p.machine);
  for (const sketch& k : {modelled, present, sketch{}})
    if (std::ranges::find(sketches, k) == sketches.end()) sketches.push_back(k);
  std::vector<entrant> field = build(p, s, sketches, in_final);
  const bool was_quiet = race(p, field, rounds_in_final);
  rank(field);

  const entrant in_frequency = *std::ranges::find(field, sketch{}, &entrant::sketch);
  const entrant by_model = *std::ranges::find(field, modelled, &entrant::sketch);
  const double limit = (was_quiet ? margin_for(p) : margin_when_busy) * score(field[0], in_frequency);
  std::erase_if(field, [&](const entrant& e) { return score(e, in_frequency) > limit; });
  const auto favourite = std::ranges::find(field, was_quiet ? modelled : present, &entrant::sketch);
  const auto on_intel = [&](const entrant& e) { return intel_cycles(p, e); };
  const entrant winner = favourite != field.end() ? *favourite
                         : was_quiet              ? std::ranges::min(field, {}, on_intel)
                                                  : field[0];

  std::printf("%-14s %-6s %5d %9.1f ns %6.2f %6.2f %6.2f %6.2f  %s%s\n", p.name.c_str(),
              s.inverse ? row_of(s.kind).inverse_name : row_of(s.kind).name, s.n, winner.time,
              by_model.time / winner.time, in_frequency.time / winner.time,
              intel_cycles(p, in_frequency) / intel_cycles(p, winner), in_frequency.bytes / winner.bytes,
              text_of(winner.sketch).c_str(), was_quiet ? "" : " (busy)");
  std::fflush(stdout);
  return winner.sketch;
}

void tune(const processor& p, table& t) {
  const std::vector<spec> all = kernels();
  std::vector<heat> heats;
  std::vector<std::vector<sketch>> finals;
  finals.reserve(all.size());
  for (const spec& s : all) finals.push_back(run_heat(p, s, heats));

  const fitted model = fit(heats);
  std::printf("%s: the model is off by %.1f%%\n", p.name.c_str(), 100 * model.error);
  std::erase_if(t.machines, [&](const auto& row) { return row.machine == p.machine; });
  std::erase_if(t.routes, [&](const auto& row) { return row.machine == p.machine; });
  t.machines.push_back({p.machine, model.weights});
  for (std::size_t i = 0; i < all.size(); ++i) {
    const sketch modelled = fitted_sketch(all[i], p.machine, model.weights);
    const sketch winner = run_final(p, all[i], finals[i], modelled);
    if (winner != modelled) t.routes.push_back({p.machine, family_of(all[i]), all[i].n, winner});
  }
}

}  // namespace
}  // namespace tune

int main(int argc, char** argv) try {
  if (argc < 2) throw std::runtime_error("usage: tune TABLE [MACHINE...]");
  const std::vector<std::string> named(argv + 2, argv + argc);
  std::vector<tune::processor> chosen = tune::processors();
  std::erase_if(chosen, [](const tune::processor& p) { return !p.is_here; });
  for (const std::string& name : named)
    if (std::ranges::count(chosen, name, &tune::processor::name) == 0)
      throw std::runtime_error(name + " is no machine that this processor can run, such as " +
                               chosen.back().name);

  std::puts(
      "Each row has the winner's time; then, over the winner's, the time of the model's choice, and the "
      "time,\n"
      "the cycles on Intel and the bytes of the route in frequency. Keep the machine idle.");
  tune::table t;
  for (const tune::processor& p : chosen) {
    if (!named.empty() && std::ranges::count(named, p.name) == 0) continue;
    tune::tune(p, t);
    if (!(std::ofstream(argv[1]) << text_of(t) << std::flush))
      throw std::runtime_error(std::string("cannot write ") + argv[1]);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "tune: %s\n", error.what());
  return 1;
}
