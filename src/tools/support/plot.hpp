// Plots, drawn by gnuplot.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace arkpairs {

/// A string literal from which gnuplot expands nothing.
std::string gnuplot_string(std::string_view text);

/// One of a series of line styles that colour-blind readers can tell apart too.
std::string distinct_line(std::size_t index);

struct Curve {
  std::string title;
  std::string style;
  std::vector<std::pair<double, double>> points;  ///< A point that is not finite leaves a gap.
};

/// A `plot` command with its data.
std::string plot_command(const std::vector<Curve>& curves);

/// Writes the script beside `image` (.png, .svg or .pdf), as .gp, and runs it. Throws Error.
void render_plot(const std::filesystem::path& image, int width, int height,
                 const std::string& script);

}  // namespace arkpairs
