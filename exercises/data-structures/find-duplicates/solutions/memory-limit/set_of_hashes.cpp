// Remembers the hash of every line in a set. fails: guest.memory-limit
#include <map>
#include <set>
#include <string>
#include <vector>

template <class Visit>
static void for_each_line(Lines& lines, Visit visit) {
  lines.rewind();
  for (auto batch = lines.read(); !batch.empty(); batch = lines.read()) {
    for (const std::string& line : batch) visit(line);
  }
}

std::vector<std::string> find_duplicates(Lines& lines) {
  std::set<uint32_t> seen, suspects;
  for_each_line(lines, [&](const std::string& line) {
    uint32_t hash = lines.hash(line);
    if (!seen.insert(hash).second) suspects.insert(hash);
  });

  std::map<std::string, int> counts;
  std::vector<std::string> repeated;
  for_each_line(lines, [&](const std::string& line) {
    if (suspects.contains(lines.hash(line)) && ++counts[line] == 2) repeated.push_back(line);
  });
  return repeated;
}
