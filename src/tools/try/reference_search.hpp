// The search for a reference: an accurate run with which a second method agrees.
#pragma once

#include "tools/try/plan.hpp"
#include "tools/try/reference.hpp"

namespace arkpairs::trial {

struct ReferenceOrWhyNot {
  std::optional<Reference> reference;
  std::string why_not;
};

ReferenceOrWhyNot find_reference(Runner& runner, const Plan& plan, const Record& own);

}  // namespace arkpairs::trial
