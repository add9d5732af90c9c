import { FLUSH_EXPORT } from '../entries'
import { type Dialect, objectOf, RUNTIME, words } from './flags'

/** The runtime's first function. What the linker puts before it is the submission's, and the rest is library. */
export const LIBRARY_START = '__pigeonhole_library_start'

const ISTREAM_IGNORE = '_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEE6ignoreEli'

export function linkerFlags(dialect: Dialect, isProgram: boolean, objects: string[], stackBytes: number): string[] {
  const [always, ...onDemand] = RUNTIME.filter((name) => dialect === 'cpp' || name.endsWith('.c')).map(objectOf)
  const start = isProgram ? ['crt1-command.o', `--export=${FLUSH_EXPORT}`] : ['crt1-reactor.o', '--entry=_initialize']
  return [
    ...['wasm-ld', '-L/usr/lib/wasm32-wasip1', `/usr/lib/wasm32-wasip1/${start[0]}`, ...start.slice(1)],
    ...objects,
    always,
    ...['--start-lib', ...onDemand, '--end-lib'],
    ...(dialect === 'cpp' ? ['-lc++', '-lc++abi'] : []),
    `--wrap=${ISTREAM_IGNORE}`,
    ...words('--wrap=vfprintf --wrap=vfscanf --wrap=mmap --wrap=munmap'),
    ...words('-lc-printscan-long-double -lc -lwasi-emulated-signal -lwasi-emulated-mman -lwasi-emulated-getpid'),
    '/usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a',
    ...words(`--allow-undefined-file=/pigeonhole/imports.txt --export=${LIBRARY_START} --export=__stack_pointer`),
    ...words(`--export-table --growable-table --stack-first -z stack-size=${stackBytes} -O0`),
  ]
}
