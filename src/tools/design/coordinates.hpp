// Which unknowns the order conditions determine, and which they leave free.
#pragma once

#include <optional>

#include "tools/design/problem.hpp"

namespace arkpairs {

using Indices = std::vector<Eigen::Index>;

/// A free unknown is rounded to no more decimals than this.
inline constexpr int kMostDecimals = 10;

/// The conditions are redundant. Their Jacobian's rank tells how many unknowns they determine;
/// the others are free, and serve as coordinates.
struct Coordinates {
  Indices free;
  Indices determined;
};

/// Chooses among the `count` unknowns from `first` on. The other unknowns stay as they are.
Coordinates choose_coordinates(const Eigen::MatrixXd& jacobian, Eigen::Index first,
                               Eigen::Index count);

Eigen::MatrixXd columns_of(const Eigen::MatrixXd& matrix, const Indices& which);

/// The derivatives of all unknowns, by rows, with respect to the free ones, by columns.
Eigen::MatrixXd tangents_of(const Eigen::MatrixXd& jacobian, const Coordinates& coordinates);

/// A matrix like that of tangents_of, in which the determined unknowns do not move.
Eigen::MatrixXd free_directions(Eigen::Index unknowns, const Indices& free);

/// The nearest decimal of kMostDecimals places.
Wide to_decimal(double value);

/// Gives the determined unknowns to 70 digits or more, from the conditions' Jacobian near
/// `unknowns`; none if the conditions cannot be met so closely there.
std::optional<Vector<Wide>> solve_exactly(const SearchProblem& problem, Vector<Wide> unknowns,
                                          const Eigen::MatrixXd& jacobian,
                                          const Indices& determined);

}  // namespace arkpairs
