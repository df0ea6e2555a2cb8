/* Checks a table's orders and stability, as a test of your own could. */
#include <arkpairs/arkpairs.h>
#include <stdio.h>

/* The 3(2) pair of Bogacki and Shampine. The divisions are done in sunrealtype. */
static ARKodeButcherTable create_table(void) {
  const sunrealtype one = 1;
  sunrealtype c[4] = {0, one / 2, 3 * one / 4, 1};
  sunrealtype a[4][4] = {{0, 0, 0, 0},
                         {one / 2, 0, 0, 0},
                         {0, 3 * one / 4, 0, 0},
                         {2 * one / 9, one / 3, 4 * one / 9, 0}};
  sunrealtype b[4] = {2 * one / 9, one / 3, 4 * one / 9, 0};
  sunrealtype d[4] = {7 * one / 24, one / 4, one / 3, one / 8};
  return ARKodeButcherTable_Create(4, 3, 2, c, &a[0][0], b, d);
}

int main(void) {
  ARKodeButcherTable table = create_table();
  ARKPairsTableReport report;
  const int flag = ARKPairsVerifyTable(table, &report);
  ARKodeButcherTable_Free(table);

  printf("order %d, embedded order %d, error norm %.4f\n", report.order, report.embedded_order,
         report.error_norm);
  printf("stability intervals: real %.4f, imaginary %.4f\n", report.real_stability,
         report.imaginary_stability);
  const int passed = flag == 0 && report.real_stability > 2.5;
  return passed ? 0 : 1;
}
