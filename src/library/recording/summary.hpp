// Reduces an array of any length to a Summary.
#pragma once

#include <sundials/sundials_nvector.h>

#include "library/recording/record.hpp"

namespace arkpairs {

/// Whether all of this process's entries can be read from one array in main memory.
bool has_array(N_Vector vector);

/// The number of entries that this process holds.
std::size_t array_length(N_Vector vector);

/// Fills a zeroed summary. The error weights may be null.
void summarise_array(N_Vector y, N_Vector error_weights, Summary& summary);

/// Fills all of a zeroed summary but its entries and tolerances.
void fill_sketches(const sunrealtype* values, std::size_t length, Summary& summary);

void add_summary(const Summary& part, Summary& sum);

/// `summary` must be that of a single state.
void add_to_crowd(const Summary& summary, std::uint64_t problem, Crowd& crowd);

}  // namespace arkpairs
