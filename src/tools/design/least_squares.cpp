#include "tools/design/least_squares.hpp"

#include <nlopt.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <unsupported/Eigen/LevenbergMarquardt>

namespace arkpairs {
namespace {

struct EigenFunctor : Eigen::DenseFunctor<double> {
  EigenFunctor(const ResidualFunction& its_function, const Point& start)
      : DenseFunctor(static_cast<int>(start.size()),
                     static_cast<int>(its_function(start, false).values.size())),
        function(its_function) {}

  int operator()(const Point& point, Eigen::VectorXd& values) const {
    values = function(point, false).values;
    // Huge residuals make the solver refuse the step.
    if (!values.allFinite()) values.setConstant(1e100);
    return 0;
  }

  int df(const Point& point, Eigen::MatrixXd& jacobian) const {
    jacobian = function(point, true).jacobian;
    return jacobian.allFinite() ? 0 : -1;
  }

  const ResidualFunction& function;
};

/// Half the sum of squares, divided by the sum at the start. Its coordinates are chosen so that the
/// Gauss-Newton estimate of its Hessian at the start is the identity.
struct WhitenedSquares {
  WhitenedSquares(const ResidualFunction& its_function, const Point& its_start)
      : function(its_function), start(its_start) {
    const Residuals here = function(start, true);
    const EigenFunctor::QRSolver factors(here.jacobian);
    const Eigen::Index size = start.size();
    const Eigen::MatrixXd triangle = factors.matrixR().topRows(size).triangularView<Eigen::Upper>();
    norm = here.values.norm();
    axes = factors.colsPermutation() *
           solve_least_squares(triangle, norm * Eigen::MatrixXd::Identity(size, size));
  }

  static double evaluate(unsigned size, const double* at, double* gradient, void* data) {
    auto& self = *static_cast<WhitenedSquares*>(data);
    if (gradient != nullptr) std::fill_n(gradient, size, 0.0);
    try {
      const Point point = self.start + self.axes * Point::Map(at, size);
      const Residuals here = self.function(point, gradient != nullptr);
      const Point values = here.values / self.norm;
      const double value = values.squaredNorm() / 2;
      if (!std::isfinite(value)) return 1;
      if (gradient != nullptr) {
        const Point plain = here.jacobian.transpose() * values / self.norm;
        Point::Map(gradient, size) = self.axes.transpose() * plain;
      }
      return value;
    } catch (...) {
      self.failure = std::current_exception();  // No exception may pass through NLopt.
      return 1;
    }
  }

  const ResidualFunction& function;
  Point start;
  double norm;
  Eigen::MatrixXd axes;
  std::exception_ptr failure;
};

}  // namespace

void refine_squares(const ResidualFunction& function, const Point& point, double gain,
                    int most_evaluations) {
  WhitenedSquares squares(function, point);
  if (!squares.axes.allFinite()) return;
  const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> solver(
      nlopt_create(NLOPT_LD_LBFGS, static_cast<unsigned>(point.size())), nlopt_destroy);
  if (!solver) throw std::bad_alloc();
  nlopt_set_min_objective(solver.get(), WhitenedSquares::evaluate, &squares);
  nlopt_set_ftol_rel(solver.get(), gain);
  nlopt_set_vector_storage(solver.get(), 100);
  nlopt_set_maxeval(solver.get(), most_evaluations);
  Point at = Point::Zero(point.size());
  double value = 0;
  // The status is ignored, since `function` keeps the best point however the run ends.
  nlopt_optimize(solver.get(), at.data(), &value);
  if (squares.failure) std::rethrow_exception(squares.failure);
}

double minimise_squares(const ResidualFunction& function, Point& point, double gain,
                        int most_evaluations) {
  EigenFunctor functor(function, point);
  Eigen::LevenbergMarquardt<EigenFunctor> solver(functor);
  solver.setExternalScaling(true);  // The unknowns all have about the same size.
  solver.diag().setOnes(point.size());
  solver.setFactor(0.1);
  solver.setFtol(gain);
  solver.setXtol(1e-14);
  solver.setMaxfev(most_evaluations);
  solver.minimize(point);
  return solver.fnorm();
}

Eigen::MatrixXd solve_least_squares(const Eigen::MatrixXd& matrix, const Eigen::MatrixXd& right) {
  const EigenFunctor::QRSolver factors(matrix);
  Eigen::MatrixXd solutions(matrix.cols(), right.cols());
  for (Eigen::Index j = 0; j < right.cols(); ++j)
    solutions.col(j) = Eigen::VectorXd(factors.solve(Eigen::VectorXd(right.col(j))));
  return solutions;
}

std::vector<Eigen::Index> independent_columns(const Eigen::MatrixXd& matrix, double negligible) {
  const EigenFunctor::QRSolver factors(matrix);
  std::vector<Eigen::Index> columns;
  for (Eigen::Index k = 0; k < std::min(matrix.rows(), matrix.cols()); ++k) {
    if (std::abs(factors.matrixR()(k, k)) > negligible)
      columns.push_back(factors.colsPermutation().indices()[k]);
  }
  std::sort(columns.begin(), columns.end());
  return columns;
}

}  // namespace arkpairs
