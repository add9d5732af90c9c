/** How Clang is called. The package's driver would start a second instance, so this is `-cc1`. */

export type Dialect = 'cpp' | 'c'

export const PRECOMPILED_HEADER = '/pigeonhole/lib/standard.pch'

export const words = (text: string): string[] => text.trim().split(/\s+/)
const each = (flag: string, values: string[]): string[] => values.flatMap((value) => [flag, value])

/** `-Wno-everything` also lets pass what Clang refuses by default and GCC only warns of, such as narrowing. */
const TARGET = words(`
  clang -cc1 -triple wasm32-unknown-wasip1 -resource-dir /usr -fgnuc-version=4.2.1 -fvisibility=hidden
  -disable-free -disable-llvm-verifier -discard-value-names -fno-caret-diagnostics -fno-diagnostics-fixit-info
  -ferror-limit 40 -fno-gnu-inline-asm -O1 -Wno-everything
`)

/** What would otherwise let the optimizer delete an endless loop or recursion, or give sloppy code a surprising meaning. */
const PREDICTABLE = words(`
  -fno-finite-loops -fno-optimize-sibling-calls -fno-unroll-loops -relaxed-aliasing -fno-delete-null-pointer-checks
  -ftrivial-auto-var-init=zero -ftrivial-auto-var-init-max-size=64 -fno-strict-float-cast-overflow
`)

/** Each failed check calls a function of its kind, which the host provides. The line table says where, if no two calls are merged. */
const CHECKS = words(`
  -fsanitize=array-bounds,local-bounds,null,signed-integer-overflow,integer-divide-by-zero,shift-exponent,return,unreachable
  -fsanitize-minimal-runtime -fsanitize-ignorelist=/pigeonhole/unchecked.txt
  -debug-info-kind=line-tables-only -dwarf-version=4 -gno-column-info -mllvm -enable-tail-merge=false
`)

const SYSTEM_MACROS = words(`
  ONLINE_JUDGE _GNU_SOURCE _WASI_EMULATED_SIGNAL _WASI_EMULATED_PROCESS_CLOCKS _WASI_EMULATED_MMAN _WASI_EMULATED_GETPID
`)

/** The last of them bring back what GCC's library still has. */
const LIBRARY_MACROS = words(`
  _LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_FAST _LIBCPP_REMOVE_TRANSITIVE_INCLUDES
  _LIBCPP_ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE _LIBCPP_ENABLE_CXX17_REMOVED_BINDERS _LIBCPP_ENABLE_CXX17_REMOVED_AUTO_PTR
  _LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION _LIBCPP_ENABLE_CXX20_REMOVED_NEGATORS
  _LIBCPP_ENABLE_CXX20_REMOVED_TYPE_TRAITS
`)

const C_FOLDERS = ['/pigeonhole/c-include', '/usr/include', '/usr/include/wasm32-wasip1']

const DIALECTS: Record<Dialect, string[]> = {
  cpp: [
    ...words(
      '-std=gnu++20 -fcxx-exceptions -fexceptions -fignore-exceptions -fno-threadsafe-statics -fbracket-depth 1024',
    ),
    ...each('-D', LIBRARY_MACROS),
    ...each('-internal-isystem', ['/pigeonhole/include', '/usr/include/c++/v1', ...C_FOLDERS]),
  ],
  c: ['-std=gnu17', '-Wreturn-type', '-Wno-return-mismatch', ...each('-internal-isystem', C_FOLDERS)],
}

export function compilerFlags(dialect: Dialect, isChecked = true): string[] {
  return [...TARGET, ...PREDICTABLE, ...(isChecked ? CHECKS : []), ...each('-D', SYSTEM_MACROS), ...DIALECTS[dialect]]
}

/** The header was made by this very compiler, from files that cannot have changed. */
export const WITH_PRECOMPILED_HEADER = ['-include-pch', PRECOMPILED_HEADER, '-fno-validate-pch']

/** Under `guest/runtime`. The first is always linked, and the others when something needs them. */
export const RUNTIME = words(`
  system.c formats.c long-double.c mapping.c sort.c exceptions.cpp streams.cpp wire.cpp big-int.cpp
`)

export const objectOf = (runtimeFile: string): string => `/pigeonhole/lib/${runtimeFile}.o`
