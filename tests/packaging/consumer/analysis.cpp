#include <arkpairs/catalogue.hpp>
#include <arkpairs/families.hpp>
#include <cstdio>

int main() {
  const std::optional<arkpairs::Pair> pair = arkpairs::find_in_catalogue("TSITOURAS");
  if (!pair) return 1;
  const arkpairs::Proof proof = arkpairs::prove(*pair);
  std::printf("order %d, type %s\n", proof.method.order,
              arkpairs::classify(*pair, proof).value_or("").c_str());
}
