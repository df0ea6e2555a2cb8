// The calls that choose tables, and with them the parts that ARKStep integrates.
#pragma once

#include <arkpairs/error.hpp>
#include <optional>

#include "library/handlers/common.hpp"

namespace arkpairs::handlers {

template <class Setter>
int set_user_table(const char* function, void* mem, const Setter& setter,
                   std::optional<int> order = std::nullopt) {
  Integrator* integrator = integrator_to_set(mem);
  if (integrator == nullptr) return setter();
  return around(
      function, [&] { integrator->selection().note_unseen_run(); },
      [&] { return integrator->arkode().as_one_call(setter); },
      [&](int flag) {
        integrator->change_selection(
            [&](Selection& selection) { selection.note_user_table(flag, order); });
      });
}

template <class RealSetName>
int handle_table_name(const char* function, Stepper stepper, void* mem, const char* itable,
                      const char* etable, const RealSetName& real) {
  if (mem == nullptr) {
    report_error(function, "the integrator is NULL");
    return ARK_MEM_NULL;
  }
  Choice choice;
  const int flag = flag_of(function, [&] {
    choice = choice_named_by(itable, etable);
    if (!choice) return;
    Integrator& integrator = require_integrator(mem);
    if (integrator.arkode().stepper != stepper)
      throw Error("the integrator belongs to the other stepper");
    integrator.change_selection([&](Selection& selection) { selection.select(choice); });
  });
  if (choice || flag != ARK_SUCCESS) return flag;
  return set_user_table(function, mem, real);  // The names are ARKODE's.
}

template <class Real>
int ARKStepSetTableName(Real real, void* mem, const char* itable, const char* etable) {
  return handle_table_name(__func__, Stepper::kArk, mem, itable, etable,
                           [&] { return real(mem, itable, etable); });
}

template <class Real>
int ERKStepSetTableName(Real real, void* mem, const char* etable) {
  return handle_table_name(__func__, Stepper::kErk, mem, "ARKODE_DIRK_NONE", etable,
                           [&] { return real(mem, etable); });
}

#define ARKPAIRS_TABLE_SETTER(name)                                                \
  template <class Real, class... Arguments>                                        \
  int name(Real real, void* mem, Arguments... arguments) {                         \
    return set_user_table(__func__, mem, [&] { return real(mem, arguments...); }); \
  }
ARKPAIRS_TABLE_SETTER(ARKStepSetTableNum)
ARKPAIRS_TABLE_SETTER(ERKStepSetTableNum)
ARKPAIRS_TABLE_SETTER(ARKStepSetTables)
ARKPAIRS_TABLE_SETTER(ERKStepSetTable)

template <class Real>
int ARKStepSetExplicit(Real real, void* mem) {
  if (integrator_to_set(mem) == nullptr) return real(mem);
  return notify(__func__, mem, real(mem), [](Integrator& it) { it.set_implicit_part(false); });
}

template <class Real>
int ARKStepSetImEx(Real real, void* mem) {
  Integrator* integrator = integrator_to_set(mem);
  if (integrator == nullptr || !integrator->selection().wishes().has_implicit_function)
    return real(mem);
  integrator->selection().make_way_for_implicit_part();
  return around(
      __func__, [] {}, [&] { return real(mem); },
      [&](int flag) {
        if (flag == ARK_SUCCESS) {
          integrator->set_implicit_part(true);
        } else {
          integrator->catch_up_selection();
        }
      });
}

ARKPAIRS_SAME_HANDLER(ARKStepSetImplicit, ARKStepSetImEx)

template <class Real>
int SetOrder(Real real, void* mem, int order) {
  return set_user_table(
      __func__, mem, [&] { return real(mem, order); }, order);
}

template <class Real>
int SetDefaults(Real real, void* mem) {
  Integrator* integrator = find_integrator(mem);
  if (integrator == nullptr) return real(mem);  // Every Create calls it.
  integrator->controller().before_set_defaults();
  integrator->first_step().note_user_step(0);
  if (integrator->selection().wishes().has_implicit_function) {
    // SetDefaults makes ARKStep integrate its implicit function again.
    integrator->selection().make_way_for_implicit_part();
    notify(__func__, mem, ARK_SUCCESS, [](Integrator& it) { it.set_implicit_part(true); });
  }
  const int flag = set_user_table(
      __func__, mem, [&] { return real(mem); }, 0);
  return change_setting(__func__, mem, flag, [](Settings& s) { s.fixed_steps = false; });
}

// SetOptions calls the other setters. Those calls reach the drop-in but not the redirect header, so
// we note here what they may change.
template <class Real>
int ARKodeSetOptions(Real real, void* mem, const char* id, const char* file, int argc,
                     char** argv) {
  Integrator* integrator = argv == nullptr ? nullptr : find_integrator(mem);
  for (int i = 1; integrator != nullptr && i < argc; ++i) {
    if (is_first_step_option(argv[i])) integrator->first_step().note_user_step(std::nullopt);
    if (is_failure_limit_option(argv[i])) integrator->controller().note_failure_limit(true);
  }
  return notify(__func__, mem, real(mem, id, file, argc, argv), [](Integrator& it) {
    it.catch_up_selection();
    it.controller().reassert_steady();
  });
}

}  // namespace arkpairs::handlers
