// Tells the host, once, where a class keeps the fields that the grader reads. The host then reads the memory itself, so
// no code of the submission runs for it. `run/storage.ts` is the other end.
#pragma once
#include <__pigeonhole/wire.h>

namespace pigeonhole {
enum class Kind { Signed, Unsigned, Float, Boolean, String, BigInteger, Pointer, Optional, Vector, Tuple, Node, SameNode };

// What the exercise declares. The generated code adds a struct for each type of node.
struct AnyScalar {};
template <class Declared> struct ListOf {};
template <class... Declared> struct TupleOf {};

template <class Declared, class T> struct Layout;

template <class Declared, class T> void describe() { Layout<Declared, std::remove_cv_t<T>>::describe(); }

template <class T> void begin_layout(Kind kind) {
  give(static_cast<uint64_t>(kind));
  give(sizeof(T));
}

template <class Declared, class T> void describe_part(size_t offset) {
  give(offset);
  describe<Declared, T>();
}

template <class Declared, class T> void describe_field(const char *name, size_t offset) {
  pigeonhole::put(std::string(name));
  describe_part<Declared, T>(offset);
}

template <class T> constexpr Kind kind_of_scalar() {
  if constexpr (std::is_same_v<T, bool>) return Kind::Boolean;
  else if constexpr (std::is_same_v<T, std::string>) return Kind::String;
  else if constexpr (std::is_same_v<T, BigInt>) return Kind::BigInteger;
  else if constexpr (std::is_integral_v<T>) return std::is_signed_v<T> ? Kind::Signed : Kind::Unsigned;
  else {
    static_assert(std::is_same_v<T, double> || std::is_same_v<T, float>);
    return Kind::Float;
  }
}

template <class Declared, class T> struct Layout {
  static void describe() {
    if constexpr (std::is_same_v<Declared, AnyScalar>) {
      begin_layout<T>(kind_of_scalar<T>());
    } else {
      static bool is_described;
      begin_layout<T>(is_described ? Kind::SameNode : Kind::Node);
      give(reinterpret_cast<uintptr_t>(&is_described));
      if (!std::exchange(is_described, true)) Declared::template describe_fields<T>();
    }
  }
};

// Each of these holds the address in its first word.
template <class Declared, class T> struct Layout<Declared, T *> {
  static void describe() { begin_layout<T *>(Kind::Pointer), pigeonhole::describe<Declared, T>(); }
};
template <class Declared, class T> struct Layout<Declared, std::unique_ptr<T>> : Layout<Declared, T *> {};
template <class Declared, class T> struct Layout<Declared, std::shared_ptr<T>> {
  static void describe() { begin_layout<std::shared_ptr<T>>(Kind::Pointer), pigeonhole::describe<Declared, T>(); }
};
template <class Declared, class T> struct Layout<Declared, std::weak_ptr<T>> : Layout<Declared, std::shared_ptr<T>> {};

template <class Declared, class T> struct Layout<Declared, std::optional<T>> {
  static void describe() { begin_layout<std::optional<T>>(Kind::Optional), pigeonhole::describe<Declared, T>(); }
};

template <class Declared, class T> struct Layout<ListOf<Declared>, std::vector<T>> {
  static void describe() {
    begin_layout<std::vector<T>>(Kind::Vector);
    // A vector<bool> packs its items, which the host knows by their size of 0.
    if constexpr (std::is_same_v<T, bool>) give(static_cast<uint64_t>(Kind::Boolean)), give(0);
    else pigeonhole::describe<Declared, T>();
  }
};

template <class Tuple, class... Declared> struct TupleLayout {
  template <size_t... Index> static void describe_items(std::index_sequence<Index...>) {
    alignas(Tuple) char room[sizeof(Tuple)];
    Tuple &tuple = *reinterpret_cast<Tuple *>(room);
    (describe_part<Declared, std::tuple_element_t<Index, Tuple>>(reinterpret_cast<char *>(&std::get<Index>(tuple)) - room), ...);
  }
  static void describe() {
    begin_layout<Tuple>(Kind::Tuple);
    give(sizeof...(Declared));
    describe_items(std::index_sequence_for<Declared...>());
  }
};
template <class... Declared, class... T>
struct Layout<TupleOf<Declared...>, std::tuple<T...>> : TupleLayout<std::tuple<T...>, Declared...> {};
template <class... Declared, class A, class B>
struct Layout<TupleOf<Declared...>, std::pair<A, B>> : TupleLayout<std::pair<A, B>, Declared...> {};
} // namespace pigeonhole
