// Finds the Integrator that belongs to ARKODE's memory block. Thread-safe.
#pragma once

#include <memory>

#include "library/integrator/integrator.hpp"

namespace arkpairs {

void add_integrator(void* memory, std::unique_ptr<Integrator> integrator);
/// Null if the block was not created through arkpairs.
Integrator* find_integrator(void* memory);
/// As find_integrator, but throws Error with the likely cause.
Integrator& require_integrator(void* memory);
std::unique_ptr<Integrator> take_integrator(void* memory);

}  // namespace arkpairs
