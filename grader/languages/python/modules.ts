/** What a submission may import, and finds loaded in the image. */
// prettier-ignore
export const LOADED_MODULES = [
  'abc', 'array', 'ast', 'bisect', 'cmath', 'codecs', 'collections', 'collections.abc', 'contextlib', 'copy', 'copyreg',
  'dataclasses', 'decimal', 'enum', 'errno', 'fractions', 'functools', 'gc', 'hashlib', 'heapq', 'inspect', 'io',
  'itertools', 'json', 'keyword', 'marshal', 'math', 'numbers', 'operator', 'os', 'os.path', 'pprint', 'random', 're',
  'reprlib', 'stat', 'statistics', 'string', 'struct', 'sys', 'textwrap', 'time', 'traceback', 'types', 'typing',
  'unicodedata', 'warnings', 'weakref', 'zlib',
]

/** What a submission may import too, but only those that do pay for: these stay outside the image, in the library. */
// prettier-ignore
export const LIBRARY_MODULES = [
  'argparse', 'atexit', 'base64', 'binascii', 'calendar', 'concurrent.futures', 'contextvars', 'csv', 'datetime',
  'difflib', 'doctest', 'fileinput', 'graphlib', 'hmac', 'locale', 'logging', 'pathlib', 'pickle', 'platform', 'queue',
  'resource', 'secrets', 'signal', 'threading', 'timeit', 'unittest', 'uuid',
]

export const OFFERED_MODULES = [...LOADED_MODULES, ...LIBRARY_MODULES].sort()

/** What the loaded modules and the interpreter itself import only when they first need it. */
// prettier-ignore
export const SUPPORTING_MODULES = [
  '__future__', '_ast_unparse', '_pylong', '_sha2', '_suggestions', 'annotationlib',
  'encodings.ascii', 'encodings.latin_1',
  'encodings.unicode_escape', 'encodings.utf_16', 'encodings.utf_16_be', 'encodings.utf_16_le',
  'encodings.utf_32', 'encodings.utf_32_be', 'encodings.utf_32_le', 'encodings.utf_8_sig',
]

/** What the library's modules import only when they first need it, by the word in a submission that foretells it. */
export const FORETOLD_MODULES: Record<string, string[]> = {
  argparse: ['shutil', 'locale'],
  unittest: ['shutil', 'locale'],
  doctest: ['shutil', 'locale'],
  strptime: ['_strptime'],
  ThreadPoolExecutor: ['concurrent.futures.thread'],
}
