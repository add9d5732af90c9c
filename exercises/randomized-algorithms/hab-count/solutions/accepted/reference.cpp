int64_t partners(int64_t p, int64_t m, int64_t r) { return r / m + (p - 1 - r) / m; }

// Counts the ordered pairs within each residue class.
BigInt collisions(int64_t p, int64_t m, int64_t x, int64_t y) {
  __int128 size = p / m, larger = p % m;
  return larger * (size + 1) * size + (m - larger) * size * (size - 1);
}
