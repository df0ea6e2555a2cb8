#include <arkpairs/tableau.hpp>

#include <arkpairs/error.hpp>

namespace arkpairs {

void require_well_formed(const Tableau<Rational>& tableau) {
  const std::size_t stages = tableau.stages();
  if (stages == 0 || stages > kMaxStages) {
    throw Error("a table needs 1 to " + std::to_string(kMaxStages) + " stages");
  }
  bool square = tableau.a.size() == stages && tableau.b.size() == stages &&
                (tableau.bhat.empty() || tableau.bhat.size() == stages);
  for (const Matrix<Rational>* rows : {&tableau.a, &tableau.theta}) {
    for (const Vector<Rational>& row : *rows) square = square && row.size() == stages;
  }
  if (!square) throw Error("every row of a table needs one entry per stage");
  for (std::size_t i = 0; i < stages; ++i) {
    for (std::size_t j = i; j < stages; ++j) {
      if (tableau.a[i][j] == 0) continue;
      throw Error("the table is not explicit: row " + std::to_string(i + 1) + " has " +
                  format_roughly(number_cast<Wide>(tableau.a[i][j])) + " in column " +
                  std::to_string(j + 1) + ", and implicit tables are not supported");
    }
  }
}

Pair round_pair(Pair pair, int digits) {
  const auto round_row = [digits](Vector<Rational>& row) {
    for (Rational& entry : row) entry = round_to_digits(entry, digits);
  };
  Tableau<Rational>& tableau = pair.tableau;
  Vector<Rational> embedding = pair.lists_bhat ? tableau.bhat : tableau.difference();
  for (Vector<Rational>* row : {&tableau.c, &tableau.b, &embedding}) round_row(*row);
  for (Vector<Rational>& row : tableau.a) round_row(row);
  for (Vector<Rational>& row : tableau.theta) round_row(row);
  tableau.bhat = pair.lists_bhat ? embedding : add_multiple(embedding, Rational(1), tableau.b);
  pair.digits = digits;
  pair.holds_floats = false;
  return pair;
}

Pair rescale_estimate(Pair pair, const Rational& factor) {
  if (pair.tableau.bhat.empty()) throw Error("the table has no error estimate to rescale");
  if (factor <= 0) throw Error("the factor on the error estimate must be positive");
  pair.tableau.bhat = add_multiple(pair.tableau.b, factor, pair.tableau.difference());
  pair.lists_bhat = false;
  return pair;
}

}  // namespace arkpairs
