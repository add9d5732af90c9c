// How each type of a signature crosses to and from the host. `run/wire.ts` is the other end.
#pragma once
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include <__pigeonhole/big-int.h>
#include <__pigeonhole/stop.h>

namespace pigeonhole {
uint64_t take();
void give(uint64_t word);
void take_bytes(void *start, size_t length);
void give_bytes(const void *start, size_t length);

void get(BigInt &value);
void put(const BigInt &value);
void get(std::string &text);
void put(const std::string &text);
void get(std::vector<int64_t> &items);
void put(const std::vector<int64_t> &items);

// The generated code adds one for each struct and capability.
template <class T> struct Wire;

template <class T> void get(T &value) { Wire<T>::read(value); }
template <class T> void put(const T &value) { Wire<T>::write(value); }

template <class T> T taken() {
  T value{};
  pigeonhole::get(value);
  return value;
}

template <class T>
  requires std::is_integral_v<T>
struct Wire<T> {
  static void read(T &value) { value = static_cast<T>(take()); }
  static void write(T value) { give(static_cast<uint64_t>(value)); }
};

template <> struct Wire<double> {
  static void read(double &value) { value = __builtin_bit_cast(double, take()); }
  static void write(double value) { give(__builtin_bit_cast(uint64_t, value)); }
};

template <class T> struct Wire<std::vector<T>> {
  static void read(std::vector<T> &items) {
    items = std::vector<T>(static_cast<size_t>(take()));
    if constexpr (std::is_same_v<T, bool>) for (auto item : items) item = take();
    else for (T &item : items) pigeonhole::get(item);
  }
  static void write(const std::vector<T> &items) {
    give(items.size());
    for (const T &item : items) pigeonhole::put(item);
  }
};

template <class T> struct Wire<std::set<T>> {
  static void read(std::set<T> &items) {
    for (uint64_t count = take(); count > 0; count--) items.insert(taken<T>());
  }
  static void write(const std::set<T> &items) {
    give(items.size());
    for (const T &item : items) pigeonhole::put(item);
  }
};

template <class K, class V> struct Wire<std::map<K, V>> {
  static void read(std::map<K, V> &items) {
    for (uint64_t count = take(); count > 0; count--) pigeonhole::get(items[taken<K>()]);
  }
  static void write(const std::map<K, V> &items) {
    give(items.size());
    for (const auto &item : items) pigeonhole::put(item.first), pigeonhole::put(item.second);
  }
};

template <class A, class B> struct Wire<std::pair<A, B>> {
  static void read(std::pair<A, B> &pair) { pigeonhole::get(pair.first), pigeonhole::get(pair.second); }
  static void write(const std::pair<A, B> &pair) { pigeonhole::put(pair.first), pigeonhole::put(pair.second); }
};

template <class... T> struct Wire<std::tuple<T...>> {
  static void read(std::tuple<T...> &tuple) {
    std::apply([](T &...items) { (pigeonhole::get(items), ...); }, tuple);
  }
  static void write(const std::tuple<T...> &tuple) {
    std::apply([](const T &...items) { (pigeonhole::put(items), ...); }, tuple);
  }
};

template <class T> struct Wire<std::optional<T>> {
  static void read(std::optional<T> &value) {
    if (take()) pigeonhole::get(value.emplace());
  }
  static void write(const std::optional<T> &value) {
    give(value.has_value());
    if (value) pigeonhole::put(*value);
  }
};

// For a type within itself that may be absent.
template <class T> struct Wire<std::shared_ptr<T>> {
  static void read(std::shared_ptr<T> &value) {
    if (take()) pigeonhole::get(*(value = std::make_shared<T>()));
  }
  static void write(const std::shared_ptr<T> &value) {
    give(value != nullptr);
    if (value) pigeonhole::put(*value);
  }
};

// For one that must be there.
template <class T> struct Wire<std::unique_ptr<T>> {
  static void read(std::unique_ptr<T> &value) { pigeonhole::get(*(value = std::make_unique<T>())); }
  static void write(const std::unique_ptr<T> &value) {
    if (!value) __pigeonhole_stop("null", "");
    pigeonhole::put(*value);
  }
};
} // namespace pigeonhole
