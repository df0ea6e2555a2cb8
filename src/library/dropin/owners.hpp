// Which ARKODE has made an integrator, where plug-ins bring several. A tail call hides the caller,
// so the return address cannot tell. Thread-safe.
#pragma once

namespace arkpairs {

void note_owner(void* integrator, void* arkode);
/// Null if the drop-in has not seen it made.
void* owner_of(void* integrator);
void forget_owner(void* integrator);

}  // namespace arkpairs
