ThrashResult thrash(int64_t a, int64_t n, int64_t count) {
  int64_t power = a;
  while (2 * power * a - 1 <= n) power *= a;
  int64_t last = 2 * power - 1;
  ThrashResult result;
  for (int64_t key = 1; key < last; key++) result.setup.push_back(key);
  for (int i = 0; i < count; i++) result.attack.emplace_back(i % 2 == 0 ? "insert" : "delete", last);
  return result;
}
