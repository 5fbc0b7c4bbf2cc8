#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <cosmith/version.hpp>

#include "error.hpp"
#include "names.hpp"
#include "text.hpp"

namespace cosmith::generator {
namespace {

constexpr const char* examples = R"(Examples:
  cosmith-gen --library dsp --kernels kernels.txt -o generated
  cosmith-gen dct4 64 -o dct4_64.c
  cosmith-gen dct2 40 --norm ortho --keep 13 --dispatch --name cepstrum
  cosmith-gen half_imdct 120,240,480,960 --scale N/2 --strided --dispatch
  cosmith-gen mdct 256 --type q15 --window kbd:5
  cosmith-gen idct2_2d 8x8 --norm ortho
  cosmith-gen stft_stream 512 --hop 128 --window hann --power-output --dispatch
  cosmith-gen convolver 128 --max-taps 48000 --dispatch
  cosmith-gen dct2 8 --method fewest_ops --emit dot | dot -Tsvg -o graph.svg
  cosmith-gen dct2 64 --emit cost)";

void add_function_options(CLI::App& app, arguments& typed) {
  const auto add = [&](const char* flag, auto& value, const char* placeholder, const std::string& meaning) {
    app.add_option(flag, value, meaning)->type_name(placeholder);
  };
  app.option_defaults()->ignore_case()->ignore_underscore();
  add("KIND", typed.kind, "", "One of " + choices_in(kinds()));
  add("N", typed.size, "", "1 to 65536, or a list as in 24,48,96; ROWSxCOLUMNS in 2-D");
  add("--type", typed.type, "NAME", "float (default), double, q15 or q31");
  add("--norm", typed.norm, "NAME", "none (default), backward, ortho or forward");
  add("--method", typed.method, "NAME", "automatic (default), or one that --emit cost lists");
  add("--keep", typed.keep, "K", "Compute only the first K outputs");
  add("--window", typed.window, "NAME",
      "sine, vorbis, kbd:ALPHA (as 4 or 9/2), low_overlap:WIDTH, hann, sqrt_hann, hamming, blackman, "
      "blackman_harris or table:FILE");
  add("--scale", typed.scale, "NUM[/DEN]", "A further factor. Either part may be N or -N");
  add("--zero-padded,--zero_padded", typed.zero_padded, "M", "Read only M inputs of an rfft or fft");
  app.add_flag("--power-output,--power_output", typed.power_output,
               "re^2 + im^2 for each bin of a forward FFT");
  app.add_flag("--magnitude-output,--magnitude_output", typed.magnitude_output, "The square root of that");
  add("--convert-samples,--convert_samples", typed.convert_samples, "FROM,TO",
      "The buffers' types: uint8, int16, int32, or that of --type");
  add("--hop", typed.hop, "H", "The samples in each call of an stft_stream or istft_stream");
  add("--max-taps,--max_taps", typed.max_taps, "M", "The longest response of a convolver, whose block is N");
  app.add_flag("--dispatch", typed.dispatch,
               "Vectors for each processor, with no flags; the default in a library");
  add("--lanes", typed.lanes, "W",
      "1 for plain C99, or 2 to 16 for vectors that your flags have; with --dispatch, the most to use");
  app.add_flag("--reproducible", typed.reproducible, "The bits of the C++ option of that name");
  app.add_flag("--block-floating-point,--block_floating_point", typed.block_floating_point,
               "With q15 or q31: scale by what the data needs, and return the exponent");
  app.add_flag("--strided", typed.strided, "A stride follows each buffer; in 2-D, that of its rows");
  app.add_flag("--split-complex,--split_complex", typed.split_complex,
               "Two pointers for each complex buffer");
  app.add_flag("--batch", typed.batch, "The last argument counts transforms that lie one after another");
  add("--name", typed.name, "NAME", "The C function's name (default: KIND_N)");
  add("--emit", typed.emit, "WHAT",
      "c (default), dot for Graphviz, cost to compare methods, route for what was chosen, or error for a "
      "proved bound in fixed point");
}

void require(const CLI::App& app, std::initializer_list<std::string> names) {
  for (const std::string& name : names)
    if (app.count(name) == 0) throw CLI::RequiredError(name);
}

[[noreturn]] void refuse(const CLI::ParseError& problem) {
  throw error(problem.what() + std::string("; see --help"));
}

/// So that a shell would read it as one word.
std::string as_word(const std::string& value) {
  return value.find_first_of(" \t#'") == std::string::npos ? value : '"' + value + '"';
}

}  // namespace

std::optional<command_line> read_command_line(int argc, const char* const* argv) {
  command_line typed;
  CLI::App app("Writes fixed-size transforms as C99, after checking them exactly against their definitions.",
               "cosmith-gen");
  app.footer(examples);
  app.option_defaults()->ignore_case()->ignore_underscore();
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", COSMITH_VERSION);
  const std::size_t general = app.get_options().size();
  add_function_options(app, typed.function);
  std::vector<CLI::Option*> of_function = app.get_options();
  of_function.erase(of_function.begin(), of_function.begin() + static_cast<std::ptrdiff_t>(general));

  CLI::Option* const library =
      app.add_option("--library", typed.library, "Write NAME.h and NAME.c, in place of one function")
          ->type_name("NAME");
  app.add_option("--kernels", typed.kernels, "The library's functions: the arguments of one on each line")
      ->type_name("FILE")
      ->needs(library);
  app.add_option("--depfile", typed.dependency_file,
                 "List the files that the library was made from, for Make")
      ->type_name("FILE")
      ->needs(library);
  app.add_option("-o,--output", typed.output, "Write here instead of to standard output; a library's folder")
      ->type_name("PATH");
  try {
    app.parse(argc, argv);
    typed.library ? require(app, {"--kernels"}) : require(app, {"KIND", "N"});
  } catch (const CLI::Success& request) {
    app.exit(request);
    return {};
  } catch (const CLI::ParseError& problem) {
    refuse(problem);
  }
  for (const CLI::Option* option : of_function)
    if (typed.library && option->count() > 0)
      throw error(option->get_name() + " does not go with --library; put it on a line of the list");
  return typed;
}

arguments read_arguments(const std::vector<std::string>& words) {
  arguments typed;
  CLI::App app;
  app.set_help_flag();
  add_function_options(app, typed);
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    require(app, {"KIND", "N"});
  } catch (const CLI::ParseError& problem) {
    refuse(problem);
  }
  return typed;
}

std::string command_for(const arguments& typed) {
  const arguments defaults;
  std::string command = "cosmith-gen " + typed.kind + " " + typed.size;
  const auto add = [&](const char* flag, const std::optional<std::string>& value,
                       const std::string& usual = "") {
    if (value && *value != usual) command += std::string(" --") + flag + " " + as_word(*value);
  };
  add("type", typed.type, defaults.type);
  add("norm", typed.norm, defaults.norm);
  add("method", typed.method, defaults.method);
  add("keep", typed.keep);
  add("window", typed.window);
  add("scale", typed.scale);
  add("zero-padded", typed.zero_padded);
  add("convert-samples", typed.convert_samples);
  add("hop", typed.hop);
  add("max-taps", typed.max_taps);
  add("lanes", typed.lanes, typed.dispatch ? "" : "1");
  if (typed.power_output) command += " --power-output";
  if (typed.magnitude_output) command += " --magnitude-output";
  if (typed.block_floating_point) command += " --block-floating-point";
  if (typed.reproducible) command += " --reproducible";
  if (typed.strided) command += " --strided";
  if (typed.split_complex) command += " --split-complex";
  if (typed.batch) command += " --batch";
  if (typed.dispatch) command += " --dispatch";
  add("name", typed.name);
  add("emit", typed.emit, defaults.emit);
  return command;
}

}  // namespace cosmith::generator
