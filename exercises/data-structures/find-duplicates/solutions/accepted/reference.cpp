// A Bloom filter finds the suspects, and a second pass counts them exactly.
#include <map>
#include <set>
#include <string>
#include <vector>

constexpr uint32_t BITS = 1 << 23;
constexpr int PROBES = 3;

template <class Visit>
static void for_each_line(Lines& lines, Visit visit) {
  lines.rewind();
  for (auto batch = lines.read(); !batch.empty(); batch = lines.read()) {
    for (const std::string& line : batch) visit(line);
  }
}

std::vector<std::string> find_duplicates(Lines& lines) {
  std::vector<bool> filter(BITS);
  std::set<uint32_t> suspects;
  for_each_line(lines, [&](const std::string& line) {
    uint32_t hash = lines.hash(line);
    bool is_new = false;
    for (int probe = 0; probe < PROBES; probe++) {
      uint32_t bit = (hash + probe * (hash >> 12)) % BITS;
      if (!filter[bit]) is_new = true;
      filter[bit] = true;
    }
    if (!is_new) suspects.insert(hash);
  });

  std::map<std::string, int> counts;
  std::vector<std::string> repeated;
  for_each_line(lines, [&](const std::string& line) {
    if (suspects.contains(lines.hash(line)) && ++counts[line] == 2) repeated.push_back(line);
  });
  return repeated;
}
