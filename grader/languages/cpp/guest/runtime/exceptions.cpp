// The libraries cannot unwind the stack, so a throw ends the run, and says what was thrown.

namespace {
// The virtual functions that libc++abi gives every type_info.
struct CatchingType : std::type_info {
  virtual void unused1() const = 0;
  virtual void unused2() const = 0;
  virtual bool can_catch(const std::type_info *thrown, void *&object) const = 0;
};

char text[400];

const char *name_of(const std::type_info &type) {
  // The demangler is large, and would be linked into every program. These are the simple forms.
  static char name[100];
  const char *mangled = type.name();
  if (type == typeid(int)) return "int";
  bool is_standard = std::strncmp(mangled, "St", 2) == 0;
  char *rest;
  if (std::strtol(mangled + (is_standard ? 2 : 0), &rest, 10) == 0) return "an exception";
  std::strcpy(name, is_standard ? "std::" : "");
  return std::strncat(name, rest, 80);
}

void append(const char *part) { std::strncat(text, part, sizeof text - 1 - std::strlen(text)); }
} // namespace

extern "C" void *__cxa_allocate_exception(size_t size) noexcept { return std::malloc(size); }

extern "C" void __cxa_free_exception(void *object) noexcept { std::free(object); }

extern "C" void __cxa_throw(void *object, std::type_info *type, void *(*)(void *)) {
  if (*type == typeid(std::bad_alloc)) __pigeonhole_stop("memory", "");
  text[0] = 0;
  if (*type == typeid(const char *)) append(*static_cast<const char **>(object));
  else if (*type == typeid(std::string)) append(static_cast<std::string *>(object)->c_str());
  else append(name_of(*type));
  if (static_cast<const CatchingType &>(typeid(std::exception)).can_catch(type, object)) {
    append(": ");
    append(static_cast<std::exception *>(object)->what());
  }
  __pigeonhole_stop("throw", text);
}

extern "C" void __cxa_rethrow() { __pigeonhole_stop("throw", "an exception"); }

// The compiled part of libc++ calls this in place of a throw: "out_of_range was thrown in -fno-exceptions mode ...".
void std::__libcpp_verbose_abort(const char *format, ...) noexcept {
  const char *end_of_type = std::strstr(format, " was thrown");
  if (!end_of_type) __pigeonhole_stop("abort", "");
  if (std::strncmp(format, "bad_alloc", 9) == 0) __pigeonhole_stop("memory", "");
  std::strcpy(text, "std::");
  std::strncat(text, format, end_of_type - format);
  if (std::strstr(format, "%s") && !std::strstr(format, "%i")) {
    va_list arguments;
    va_start(arguments, format);
    append(": ");
    append(va_arg(arguments, const char *));
  }
  __pigeonhole_stop("throw", text);
}
