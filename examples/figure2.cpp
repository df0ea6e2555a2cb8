// Redraws the paper's Figure 2: the families A, B and C in the plane (c3, c'3), at c2 = 1/5,
// c5 = 4/5 and c6 = 1. Usage: figure2 [IMAGE]
#include <arkpairs/family_formulas.hpp>
#include <cmath>
#include <cstdio>

#include "tools/support/plot.hpp"

namespace {

constexpr double kC2 = 0.2;
constexpr double kC5 = 0.8;

template <class Function>
arkpairs::Curve sample(const char* title, const std::string& style, const Function& cp3_at) {
  constexpr int kSamples = 6000;
  arkpairs::Curve curve{title, "lines linewidth 2 " + style, {}};
  for (int i = 0; i <= kSamples; ++i) {
    const double c3 = -0.2 + 1.3 * i / kSamples;
    curve.points.emplace_back(c3, cp3_at(c3));
  }
  return curve;
}

/// NaN where the branch is not real.
double type_c_branch(double c3, double sign) {
  const auto [constant, linear, square] = arkpairs::type_c_polynomial(kC2, c3, kC5, 1.0);
  const double root =
      std::copysign(std::sqrt(linear * linear - 4 * constant * square), c3 * (c3 - kC2));
  return (-linear + sign * root) / (2 * square);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const char* image = argc > 1 ? argv[1] : "figure2.png";
    const std::string solid = "linecolor rgb '#009e73'";
    const std::vector<arkpairs::Curve> curves{
        sample("type A", "dashtype 2 linecolor rgb '#0072b2'",
               [](double c3) { return c3 * c3 / 2; }),
        sample("type B", "dashtype 3 linecolor rgb '#d55e00'",
               [](double c3) { return arkpairs::type_b_cp(kC2, c3); }),
        sample("type C", solid, [](double c3) { return type_c_branch(c3, 1); }),
        sample("", solid, [](double c3) { return type_c_branch(c3, -1); })};
    arkpairs::render_plot(
        image, 900, 650,
        "set title 'Three families at c2 = 1/5, c5 = 4/5, c6 = 1'\nset xlabel 'c3'\n"
        "set ylabel \"c'3\"\nset xrange [-0.2:1.1]\nset yrange [-0.1:0.6]\nset key top left\n" +
            arkpairs::plot_command(curves));
    std::printf("wrote %s\n", image);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "figure2: %s\n", error.what());
    return 1;
  }
}
