#include "tools/support/plot.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <arkpairs/error.hpp>
#include <array>
#include <cmath>
#include <fstream>

namespace arkpairs {
namespace {

std::string terminal_for(const std::filesystem::path& image, int width, int height) {
  if (image.extension() == ".png") return fmt::format("pngcairo size {},{}", width, height);
  if (image.extension() == ".svg")
    return fmt::format("svg size {},{} background 'white'", width, height);
  if (image.extension() == ".pdf") {
    constexpr int kPixelsPerInch = 90;
    return fmt::format("pdfcairo size {},{}", width / kPixelsPerInch, height / kPixelsPerInch);
  }
  throw Error("the plot's file name must end in .png, .svg or .pdf: " + image.string());
}

void run_gnuplot(std::string script_path) {
  std::string program = "gnuplot";
  const std::array<char*, 3> arguments{program.data(), script_path.data(), nullptr};
  pid_t child = 0;
  const int code =
      posix_spawnp(&child, program.c_str(), nullptr, nullptr, arguments.data(), environ);
  if (code != 0) throw Error("gnuplot is not installed; the plot's script is " + script_path);
  int status = 0;
  const pid_t ended = waitpid(child, &status, 0);
  if (ended != child || status != 0) throw Error("gnuplot failed on " + script_path);
}

}  // namespace

std::string gnuplot_string(std::string_view text) {
  // gnuplot runs commands and expands macros even within a string. Octal escapes hide the special
  // characters from it.
  std::string literal = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    const bool special = code < ' ' || std::string_view("\"'`\\@#;$").find(letter) != text.npos;
    literal += special ? fmt::format("\\{:03o}", code) : std::string(1, letter);
  }
  return literal + "\"";
}

std::string distinct_line(std::size_t index) {
  constexpr std::array kColours{"0072b2", "d55e00", "009e73", "000000",
                                "cc79a7", "e69f00", "56b4e9"};
  return fmt::format("linecolor rgb '#{}' linewidth 2 dashtype {}",
                     kColours[index % kColours.size()], 1 + index / kColours.size());
}

std::string plot_command(const std::vector<Curve>& curves) {
  std::vector<std::string> heads;
  std::string data;
  for (const Curve& curve : curves) {
    heads.push_back(fmt::format("'-' with {} title {}", curve.style, gnuplot_string(curve.title)));
    for (const auto& [x, y] : curve.points) {
      data += std::isfinite(x + y) ? fmt::format("{:.8g} {:.8g}\n", x, y) : "\n";
    }
    data += "e\n";
  }
  return fmt::format("plot {}\n{}", fmt::join(heads, ", \\\n  "), data);
}

void render_plot(const std::filesystem::path& image, int width, int height,
                 const std::string& script) {
  const std::string terminal = terminal_for(image, width, height);
  // The path is made absolute, as gnuplot takes a name that starts with '|' for a command.
  const std::filesystem::path output = std::filesystem::absolute(image);
  const std::string script_path = std::filesystem::path(output).replace_extension(".gp").string();
  std::ofstream file(script_path);
  file << "set encoding utf8\nset terminal " << terminal
       << " noenhanced font 'sans,12'\nset output " << gnuplot_string(output.string())
       << "\nset grid linetype 1 linecolor rgb '#e4e4e4'\n"
       << script;
  file.close();
  if (!file) throw Error("cannot write " + script_path);
  run_gnuplot(script_path);
}

}  // namespace arkpairs
