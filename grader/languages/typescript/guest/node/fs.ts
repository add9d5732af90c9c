/** `fs` on the standard streams. Any other file does not exist, and cannot be made. */
import { bytesOf } from './buffer'
import { type Callback, isCallback } from './host'
import { hasInput, inputSize, readBytes, readChunk, receive } from './input'
import { io } from './loop'
import { InputStream, OutputStream, type Writable } from './streams'

type Options = string | { encoding?: string; fd?: number; throwIfNoEntry?: boolean } | null
type Span = { offset?: number; length?: number }

const NUMBERS = new Map<unknown, number>()
for (const [number, name] of ['stdin', 'stdout', 'stderr'].entries()) {
  for (const file of [number, `/dev/${name}`, `/dev/fd/${number}`, `/proc/self/fd/${number}`]) NUMBERS.set(file, number)
}

/** `traceback.ts` knows this wording, which is Node's. */
function noSuchFile(path: unknown): never {
  throw Object.assign(new Error(`ENOENT: no such file or directory, open '${path}'`), { code: 'ENOENT', path })
}

const numberOf = (file: unknown): number => NUMBERS.get(file) ?? noSuchFile(file)
const checkInput = (file: unknown): void => void (numberOf(file) === 0 || noSuchFile(file))
const encodingOf = (options?: Options) => (typeof options === 'string' ? options : options?.encoding)

export function makeFs(stdout: Writable, stderr: Writable) {
  const outputOf = (file: unknown) => [undefined, stdout, stderr][numberOf(file)] ?? noSuchFile(file)
  const writeFile = (file: unknown, data: unknown) => void outputOf(file).write(data)

  function stat(file: unknown, options?: Options) {
    if (!NUMBERS.has(file) && typeof options === 'object' && options?.throwIfNoEntry === false) return undefined
    const size = numberOf(file) === 0 ? inputSize() : 0
    const no = () => false
    return { size, isFile: () => true, isDirectory: no, isFIFO: no, isCharacterDevice: no }
  }

  const operations = {
    readFile(file: unknown, options?: Options) {
      checkInput(file)
      while (receive());
      return readChunk(encodingOf(options))
    },
    read(file: unknown, target: ArrayBufferView, offset: number | Span | null = 0, length?: number): number {
      if (typeof offset === 'object') return operations.read(file, target, offset?.offset, offset?.length ?? length)
      checkInput(file)
      if (!hasInput()) receive()
      const taken = readBytes(length ?? target.byteLength - offset)
      bytesOf(target).set(taken, offset)
      return taken.length
    },
    write(file: unknown, data: unknown, offset?: number, length?: number) {
      if (!ArrayBuffer.isView(data)) {
        const text = `${data}`
        writeFile(file, text)
        return bytesOf(text).length
      }
      const part = bytesOf(data)
        .subarray(offset ?? 0)
        .subarray(0, length ?? undefined)
      writeFile(file, part)
      return part.length
    },
    writeFile,
    appendFile: writeFile,
    open: numberOf,
    close: () => {},
    fsync: () => {},
    access: (file: unknown) => void numberOf(file),
    stat,
    fstat: stat,
  }

  const promises: Record<string, unknown> = {}
  const fs: Record<string, unknown> = {
    promises,
    constants: { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, O_RDONLY: 0, O_WRONLY: 1 },
    existsSync: (file: unknown) => typeof file === 'string' && NUMBERS.has(file),
    createReadStream(file: unknown, options?: Options) {
      checkInput((typeof options === 'object' ? options?.fd : undefined) ?? file)
      return new InputStream(encodingOf(options))
    },
    createWriteStream: (file: unknown, options?: { fd?: number }) => new OutputStream(numberOf(options?.fd ?? file)),
  }

  for (const [name, operation] of Object.entries(operations) as [string, Callback][]) {
    fs[`${name}Sync`] = operation
    promises[name] = async (...args: unknown[]) => operation(...args)
    fs[name] = (...args: unknown[]) => {
      const done = isCallback(args.at(-1)) ? (args.pop() as Callback) : undefined
      let outcome: unknown[]
      try {
        outcome = [null, operation(...args), args[1]]
      } catch (error) {
        outcome = [error]
      }
      io.push(() => done?.(...outcome))
    }
  }
  promises.open = async (file: unknown) => ({
    fd: numberOf(file),
    readFile: async (options?: Options) => operations.readFile(file, options),
    writeFile: async (data: unknown) => writeFile(file, data),
    close: async () => {},
  })
  return { fs, promises }
}
