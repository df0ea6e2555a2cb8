// Questions to the dynamic linker. None leaves an error for the program's dlerror to find.
#pragma once

namespace arkpairs {

/// A function that every ARKODE has and the drop-in has not, so its address tells one from another.
inline constexpr const char* kArkodeMarker = "ARKodeButcherTable_Alloc";

/// Null if there is none.
void* symbol(void* scope, const char* name);
/// Aborts if there is none, as the dynamic linker would.
void* required_symbol(void* scope, const char* name);

/// The library, which is loaded on first use. Null, with a message once, if it cannot be.
void* library();

/// The ARKODE that the object with this address needs, or null.
void* arkode_needed_by(const void* address);
void* any_loaded_arkode();

/// Grows whenever an object is loaded.
unsigned long long objects_loaded();

}  // namespace arkpairs
