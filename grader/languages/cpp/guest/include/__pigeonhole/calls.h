// Calls from the host into the submission, and from the submission to capabilities and callbacks.
#pragma once
#include <functional>

#include <__pigeonhole/wire.h>

namespace pigeonhole {
// The arguments are in, and the submission's bill starts.
void begin_call();
void end_call();
void call_host(int handle);

template <class Result, class... Args> Result ask(int handle, const Args &...args) {
  (pigeonhole::put(args), ...);
  call_host(handle);
  if constexpr (!std::is_void_v<Result>) return taken<Result>();
}

template <class Result, class... Args> struct Wire<std::function<Result(Args...)>> {
  static void read(std::function<Result(Args...)> &callback) {
    callback = [handle = taken<int>()](Args... args) { return ask<Result>(handle, args...); };
  }
};

template <class T> struct Held {
  std::remove_reference_t<T> value = taken<std::remove_reference_t<T>>();
};

// A parameter by value takes its argument over. If any wants a reference to change, all get lvalues.
template <class... Args, class Callee> decltype(auto) pass(Callee callee, Held<Args> &...held) {
  begin_call();
  if constexpr (requires { callee(static_cast<Args &&>(held.value)...); }) return callee(static_cast<Args &&>(held.value)...);
  else return callee(held.value...);
}

template <class Result, class... Args, class Callee> void answer(Callee callee, Held<Args> &&...held) {
  if constexpr (std::is_void_v<Result>) {
    pass<Args...>(callee, held...);
  } else {
    const Result &result = pass<Args...>(callee, held...);
    pigeonhole::put(result);
  }
  end_call();
}

// Clang makes a call's arguments from left to right.
template <class Result, class... Args, class Callee> void serve(Callee callee) {
  answer<Result, Args...>(callee, Held<Args>()...);
}

// An instance may keep references to its arguments, so they stay as long as it does: until the guest is fresh.
template <class... Args, class Maker> void construct(Maker make) {
  give(reinterpret_cast<uintptr_t>(pass<Args...>(make, *new Held<Args>()...)));
  end_call();
}

template <class Class> Class *instance() { return reinterpret_cast<Class *>(taken<uintptr_t>()); }
} // namespace pigeonhole
