// Templates that nearly every program uses. The runtime has their code, so no compilation makes it again.
#pragma once

#define PIGEONHOLE_INSTANCE extern template
#include <__pigeonhole/instances.inc>

// These are never called. Their templates get instantiated once, here, and a compilation only reads the result.
namespace pigeonhole {
template <class T> void use_vector(std::vector<T> &items, const T &item) {
  items = std::vector<T>(1, item);
  items = std::vector<T>(std::vector<T>(1));
  items.push_back(item);
  items.push_back(T(item));
  items.resize(2);
  items.assign(2, item);
  items.pop_back();
  items.clear();
  for (T &each : items) each = items.empty() ? items[0] : items.back();
}

template <class T> void use_ordered(std::vector<T> &items, const T &item) {
  use_vector(items, item);
  std::sort(items.begin(), items.end());
  std::reverse(std::lower_bound(items.begin(), items.end(), item), items.end());
  std::vector<std::vector<T>> rows;
  use_vector(rows, items);
}

template <class Heap> void use_heap(Heap heap) {
  heap.push(heap.top());
  heap.push(typename Heap::value_type());
  heap.pop();
}

template <class T> void use_heaps(const T &) {
  use_heap(std::priority_queue<T>());
  use_heap(std::priority_queue<T, std::vector<T>, std::greater<T>>());
  use_heap(std::priority_queue<T, std::vector<T>, std::greater<>>());
}

template <class T> void use_integer(T item) {
  std::vector<T> items;
  std::vector<std::pair<T, T>> pairs;
  use_ordered(items, item);
  use_ordered(pairs, {item, item});
  use_heaps(pairs[0]);
  std::map<T, T>()[item] = std::unordered_map<T, T>()[item];
  std::set<T>().insert(item);
  std::queue<T> queue;
  queue.push(item);
  queue.pop();
}

// As the signatures of exercises have it: alone, in a list, or maybe absent.
template <class T> void use_in_signatures(T item) {
  std::vector<T> items = taken<std::vector<T>>();
  use_vector(items, item);
  std::optional<T> maybe = taken<std::optional<T>>();
  if (maybe == item || maybe != std::nullopt) maybe = std::optional<T>(item);
  if (!maybe || items != items) maybe = std::nullopt;
  maybe = maybe ? std::optional<T>(T(*maybe)) : std::optional<T>(std::nullopt);
  pigeonhole::put(items);
  pigeonhole::put(maybe);
}

inline void use_common_templates(std::vector<std::string> words, std::vector<bool> flags) {
  use_integer(0);
  use_integer(0LL);
  use_in_signatures(int64_t());
  use_in_signatures(BigInt());
  use_heaps(std::pair<long long, int>());
  use_vector(words, words[0]);
  flags = std::vector<bool>(1, flags[0]);
}
} // namespace pigeonhole
