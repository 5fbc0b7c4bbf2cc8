#include <CLI/CLI.hpp>
#include <algorithm>
#include <cosmith/version.hpp>

#include <iostream>
#include <map>

#include "emitters.hpp"
#include "orders/names.hpp"
#include "output_file.hpp"

namespace {

using namespace cosmith::generator;

constexpr const char* examples = R"(Examples:
  cosmith-gen dct4 64 -o dct4_64.c
  cosmith-gen dct2 40 --norm ortho --keep 13 --name cepstrum
  cosmith-gen mdct 256 --type q15 --window kbd:5
  cosmith-gen idct2_2d 8x8 --norm ortho
  cosmith-gen dct2 8 --method fewest_ops --emit dot | dot -Tsvg -o graph.svg
  cosmith-gen dct2 64 --emit cost)";

std::string kind_names() {
  std::string names;
  for (const auto& [name, meaning] : kinds()) names += (names.empty() ? "" : ", ") + name;
  return names;
}

int run(int argc, char** argv) {
  arguments typed;
  std::optional<std::string> output;
  CLI::App app("Writes a fixed-size transform as C99, after checking it exactly against its definition.",
               "cosmith-gen");
  app.footer(examples);
  app.option_defaults()->ignore_case()->ignore_underscore();
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", COSMITH_VERSION);
  app.add_option("KIND", typed.kind, "One of " + kind_names())->required()->type_name("");
  app.add_option("N", typed.size, "1 to 65536; ROWSxCOLUMNS in 2-D")->required()->type_name("");
  app.add_option("--type", typed.type, "float (default), double, q15 or q31")->type_name("NAME");
  app.add_option("--norm", typed.norm, "none (default), backward, ortho or forward")->type_name("NAME");
  app.add_option("--method", typed.method, "automatic (default), or one that --emit cost lists")
      ->type_name("NAME");
  app.add_option("--keep", typed.keep, "Compute only the first K outputs")->type_name("K");
  app.add_option("--window", typed.window, "sine, vorbis, hann, kbd:ALPHA (as 4 or 9/2) or low_overlap:WIDTH")
      ->type_name("NAME");
  app.add_option("--scale", typed.scale, "A further factor")->type_name("NUM[/DEN]");
  app.add_option("--zero-padded,--zero_padded", typed.zero_padded, "Read only M inputs of an rfft or fft")
      ->type_name("M");
  app.add_option("--convert-samples,--convert_samples", typed.convert_samples,
                 "The buffers' types: uint8, int16, int32, or that of --type")
      ->type_name("FROM,TO");
  app.add_option("--lanes", typed.lanes,
                 "1 (default) for plain C99, or 2 to 16 for GCC's and Clang's vectors")
      ->type_name("W");
  app.add_flag("--reproducible", typed.reproducible, "The bits of the C++ option of that name");
  app.add_flag("--block-floating-point,--block_floating_point", typed.block_floating_point,
               "With q15 or q31: scale by what the data needs, and return the exponent");
  app.add_option("--name", typed.name, "The C function's name (default: KIND_N)")->type_name("NAME");
  app.add_option("--emit", typed.emit,
                 "c (default), dot for Graphviz, cost to compare methods, or route for what was chosen")
      ->type_name("WHAT");
  app.add_option("-o,--output", output, "Write here instead of to standard output")->type_name("FILE");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& problem) {
    throw error(problem.what() + std::string("; see --help"));
  }

  using emitter = std::string (*)(const order&);
  const std::map<std::string, emitter> emitters{
      {"c", emit_c}, {"dot", emit_dot}, {"cost", emit_cost}, {"route", emit_route}};
  const auto emit = emitters.find(CLI::detail::to_lower(typed.emit));
  if (emit == emitters.end())
    throw error("unknown --emit '" + typed.emit + "'; use one of c, cost, dot, route");
  const std::string text = emit->second(read_order(typed));
  if (output && *output != "-")
    write_file(*output, text);
  else if (!(std::cout << text << std::flush))
    throw error("cannot write to standard output");
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const std::exception& problem) {
    std::string line = problem.what();
    std::ranges::replace(line, '\n', ' ');
    std::cerr << "cosmith-gen: " << line << "\n";
    return 1;
  }
}
