#include <fmt/format.h>

#include <algorithm>
#include <arkpairs/error.hpp>
#include <cmath>

#include "tools/cli/report.hpp"
#include "tools/support/plot.hpp"

namespace arkpairs {

void plot_stability_regions(const std::vector<Report>& reports, const std::string& image) {
  std::vector<std::pair<std::string, const Stability*>> regions;
  for (const Report& report : reports) {
    regions.emplace_back(report.pair.name, &report.properties.method);
    // With several tables, the embeddings would only crowd the picture.
    if (reports.size() == 1 && report.properties.embedding) {
      regions.emplace_back("its embedding", &*report.properties.embedding);
    }
  }
  double reach = 2;
  for (const auto& [title, stability] : regions) {
    for (const double interval : {stability->real_interval, stability->imaginary_interval}) {
      if (std::isfinite(interval)) reach = std::max(reach, interval);
    }
  }
  // The boundary of a region is the contour at which log |R(z)| is 0.
  std::string script = fmt::format(
      "set xrange [{:.3g}:{:.3g}]\nset yrange [{:.3g}:{:.3g}]\n"
      "set samples 300\nset isosamples 300\n"
      "set contour base\nunset surface\nset cntrparam levels discrete 0\n",
      -1.15 * reach, 0.65 * reach, -1.1 * reach, 1.1 * reach);
  std::vector<std::string> curves;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    const std::vector<double>& polynomial = regions[i].second->polynomial;
    std::string horner = "0";
    for (auto term = polynomial.rbegin(); term != polynomial.rend(); ++term) {
      if (!std::isfinite(*term)) throw Error("a stability polynomial is too large to plot");
      horner = fmt::format("({})*z+({:.17e})", horner, *term);
    }
    script += fmt::format(
        "r(z) = {}\nset table $region{}\nsplot log(abs(r(x+y*{{0,1}})))\nunset table\n", horner, i);
    curves.push_back(fmt::format("$region{} with lines {} title {}", i, distinct_line(i),
                                 gnuplot_string(regions[i].first)));
  }
  script += fmt::format(
      "set title 'Stability regions: |R(z)| = 1'\nset xlabel 'Re z'\nset ylabel 'Im z'\n"
      "set size ratio -1\nset zeroaxis\nset key outside right top Left reverse\nplot {}\n",
      fmt::join(curves, ", \\\n  "));
  render_plot(image, 1100, 800, script);
}

}  // namespace arkpairs
