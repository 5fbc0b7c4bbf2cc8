#pragma once

#include <Eigen/Dense>
#include <cmath>

#include "field.hpp"

// Fits the weights of the cost model to times.

namespace tune {

struct timing {
  detail::work_list work;
  double time;
};

/// Times of one race. The machine may be busier in one race than in another, so each has a unit of its own.
using heat = std::vector<timing>;

struct fitted {
  detail::work_list weights;
  double error;  ///< relative, as a root mean square
};

using detail::guessed_weights;

/// The factors for the guessed weights that bring each row of `shares` nearest to 1. Some kinds of work
/// mostly come together, so a weak pull towards the guess keeps their weights from trading places.
inline Eigen::VectorXd corrections(const Eigen::MatrixXd& shares) {
  constexpr double pull = 0.05;
  const Eigen::MatrixXd normal =
      shares.transpose() * shares + pull * Eigen::MatrixXd::Identity(shares.cols(), shares.cols());
  const Eigen::VectorXd wanted = shares.colwise().sum().transpose().array() + pull;
  return normal.ldlt().solve(wanted).cwiseMax(0.0);
}

/// Finds the units and the weights in turn.
inline fitted fit(const std::vector<heat>& heats) {
  constexpr int turns = 10;
  using row = Eigen::Map<const Eigen::RowVectorXi>;
  const auto numbers = [](const detail::work_list& list) -> Eigen::RowVectorXd {
    return row(list.at, detail::kinds_of_work).cast<double>();
  };
  Eigen::MatrixXd shares(0, detail::kinds_of_work);
  for (const heat& h : heats)
    for (const timing& t : h) {
      shares.conservativeResize(shares.rows() + 1, Eigen::NoChange);
      shares.bottomRows(1) = numbers(t.work).cwiseProduct(numbers(guessed_weights)) / t.time;
    }
  Eigen::VectorXd factors = Eigen::VectorXd::Ones(detail::kinds_of_work);
  for (int turn = 0; turn < turns; ++turn) {
    Eigen::Index first = 0;
    for (const heat& h : heats) {
      auto rows = shares.middleRows(first, std::ssize(h));
      rows /= (rows * factors).mean();
      first += std::ssize(h);
    }
    factors = corrections(shares);
  }
  fitted result{{}, std::sqrt(((shares * factors).array() - 1).square().mean())};
  for (int i = 0; i < detail::kinds_of_work; ++i)
    result.weights.at[i] = static_cast<int>(std::lround(guessed_weights.at[i] * factors[i]));
  return result;
}

}  // namespace tune
