/** What a submission may import. All are loaded at build time, since a guest has no files. */
// prettier-ignore
export const OFFERED_MODULES = [
  'abc', 'array', 'bisect', 'cmath', 'collections', 'collections.abc', 'contextlib', 'copy', 'dataclasses', 'decimal',
  'enum', 'fractions', 'functools', 'heapq', 'io', 'itertools', 'json', 'math', 'numbers', 'operator', 'pprint',
  'random', 're', 'statistics', 'string', 'struct', 'sys', 'textwrap', 'time', 'types', 'typing',
]

/** What the offered modules and the interpreter itself import only when they first need it. */
// prettier-ignore
export const SUPPORTING_MODULES = [
  '__future__', '_ast_unparse', '_pylong', '_sha2', '_suggestions', 'annotationlib', 'ast', 'copyreg',
  'encodings.ascii', 'encodings.latin_1',
  'encodings.unicode_escape', 'encodings.utf_16', 'encodings.utf_16_be', 'encodings.utf_16_le',
  'encodings.utf_32', 'encodings.utf_32_be', 'encodings.utf_32_le', 'encodings.utf_8_sig', 'hashlib', 'inspect',
  'traceback', 'unicodedata', 'warnings', 'weakref',
]
