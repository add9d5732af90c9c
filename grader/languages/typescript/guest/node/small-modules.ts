import { format, inspect } from '../inspect'
import { isDeepStrictEqual } from './assert'
import { Buffer, bytesOf, TextDecoder, TextEncoder } from './buffer'
import { type Callback, host, unavailable } from './host'
import { timerFunctions } from './loop'

function normalize(text: string): string {
  const isAbsolute = text.startsWith('/')
  const parts: string[] = []
  for (const part of text.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop()
    else if (part && part !== '.' && !(part === '..' && isAbsolute)) parts.push(part)
  }
  return (isAbsolute ? '/' : '') + parts.join('/') || '.'
}

export const path = {
  sep: '/',
  delimiter: ':',
  normalize,
  isAbsolute: (text: string) => text.startsWith('/'),
  join: (...parts: string[]) => normalize(parts.filter(Boolean).join('/')),
  resolve: (...parts: string[]) =>
    normalize(parts.reduce((folder, part) => (part.startsWith('/') ? part : `${folder}/${part}`), '/')),
  dirname: (text: string) => normalize(`${text}/..`),
  extname: (text: string) => /[^/](\.[^./]*)$/.exec(text)?.[1] ?? '',
  basename(text: string, ending = '') {
    const name = text.split('/').findLast(Boolean) ?? ''
    return name.endsWith(ending) ? name.slice(0, name.length - ending.length) : name
  },
}

export const os = {
  EOL: '\n',
  platform: () => 'linux',
  type: () => 'Linux',
  arch: () => 'x64',
  endianness: () => 'LE',
  hostname: () => 'localhost',
  homedir: () => '/',
  tmpdir: () => '/tmp',
  cpus: () => [],
  availableParallelism: () => 1,
}

export const url = {
  fileURLToPath: (address: unknown) => `${address}`.replace('file://', ''),
  pathToFileURL: (file: string) => ({ href: `file://${file}`, toString: () => `file://${file}` }),
}

export const timerPromises = {
  setTimeout: (delay?: number, value?: unknown) =>
    new Promise((resolve) => timerFunctions.setTimeout(resolve, delay, value)),
  setImmediate: (value?: unknown) => new Promise((resolve) => timerFunctions.setImmediate(resolve, value)),
}

function promisify(action: Callback) {
  if (action === timerFunctions.setTimeout) return timerPromises.setTimeout
  return function (this: unknown, ...args: unknown[]) {
    return new Promise((resolve, reject) => {
      const done = (error: unknown, value: unknown) => (error ? reject(error) : resolve(value))
      // `question` of readline calls back without an error first.
      action.call(this, ...args, /\bquestion$/.test(action.name) ? resolve : done)
    })
  }
}

export const util = {
  format: (...args: unknown[]) => format(args),
  inspect: Object.assign((value: unknown) => inspect(value), {
    custom: Symbol.for('nodejs.util.inspect.custom'),
    defaultOptions: {},
  }),
  promisify,
  isDeepStrictEqual,
  TextDecoder,
  TextEncoder,
  debuglog: () => () => {},
}

function createHash(algorithm: string) {
  if (!/^(md5|sha-?(1|224|256|384|512))$/i.test(algorithm)) unavailable(`crypto.createHash('${algorithm}')`)
  const parts: Uint8Array[] = []
  const hash = {
    update(data: unknown, encoding?: string) {
      parts.push(new Uint8Array(bytesOf(data, encoding)))
      return hash
    },
    digest(encoding?: string) {
      const digest = Buffer.from(host.convert('digest', Buffer.concat(parts), algorithm))
      return encoding ? digest.toString(encoding) : digest
    },
  }
  return hash
}

/** From `Math.random`, so that these too restart with each call. */
function getRandomValues<View extends ArrayBufferView>(view: View): View {
  const bytes = bytesOf(view)
  for (let i = 0; i < bytes.length; i++) bytes[i] = Math.random() * 256
  return view
}

export const crypto = {
  createHash,
  getRandomValues,
  randomFillSync: getRandomValues,
  webcrypto: { getRandomValues },
  randomBytes: (size: number) => getRandomValues(new Buffer(size)),
  randomInt(first: number, second?: number) {
    const [low, high] = second === undefined ? [0, first] : [first, second]
    return low + Math.floor(Math.random() * (high - low))
  },
}

/** A submission's own tests are accepted and not run. */
const skip = () => {}
const testNames = ['test', 'it', 'describe', 'suite', 'before', 'after', 'beforeEach', 'afterEach', 'skip', 'only']
export const test = Object.assign(skip, Object.fromEntries(testNames.map((name) => [name, skip])))
