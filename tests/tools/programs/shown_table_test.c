/* What `arkpairs show DORMAND_PRINCE --format c` prints makes ARKODE's own table, bit for bit. */
#include "shown_table.h" /* First, to show that it needs no other header. */

#include <arkode/arkode_butcher_erk.h>

int main(void) {
  ARKodeButcherTable made = arkpairs_dormand_prince_create();
  ARKodeButcherTable own = ARKodeButcherTable_LoadERK(ARKODE_DORMAND_PRINCE_7_4_5);
  int differs = made->stages != own->stages || made->q != own->q || made->p != own->p;
  for (int i = 0; i < own->stages && !differs; ++i) {
    differs |= made->c[i] != own->c[i] || made->b[i] != own->b[i] || made->d[i] != own->d[i];
    for (int j = 0; j < own->stages; ++j) differs |= made->A[i][j] != own->A[i][j];
  }
  ARKodeButcherTable_Free(made);
  ARKodeButcherTable_Free(own);
  return differs;
}
