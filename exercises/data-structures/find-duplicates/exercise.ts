import { capability, exercise, fn, range, z, type Tester } from 'pigeonhole/kit'
import { generatedStream, hashOf, listedStream, type Stream } from './streams'

interface Lines {
  readonly count: number
  read(): string[]
  rewind(): void
  hash(text: string): number
}

const Lines = capability<Lines>('Lines', {
  doc: 'A stream of lines, which can be read several times.',
  properties: { count: z.int().describe('How many lines the stream has.') },
  methods: {
    read: fn({}, z.array(z.string()), 'The next few lines. An empty list means that the stream has ended.'),
    rewind: fn({}, z.void(), 'Goes back to the first line.'),
    hash: fn({ text: z.string() }, z.int(), 'A hash of any text, from 0 to 2^32 - 1.'),
  },
})

const functions = {
  findDuplicates: fn({ lines: Lines }, z.array(z.string()), 'Each line that occurs more than once, in any order.'),
}

const messages = {
  missing: 'The line {line} is repeated, but the result of {call} lacks it.',
  once: 'The result of {call} has the line {line}, which occurs only once. Neither equal hashes nor a hit in a filter prove that lines are equal.',
  unknown: 'The result of {call} has {line}, which is no line of the stream.',
  twice: 'The result of {call} has the line {line} more than once.',
  passes: '{call} is one rewind too many. The limit is {limit}.',
}
type T = Tester<typeof functions, keyof typeof messages>

const MAX_REWINDS = 10

/** `twins` are two different lines that get the same hash. */
function linesOf(t: T, { count, batch, lineAt }: Stream, twins: string[]): Lines {
  const salt = t.random.int(0, 2 ** 30)
  let position = 0
  let rewinds = 0
  return {
    count,
    read() {
      const start = position
      position = Math.min(start + batch, count)
      return range(start, position).map(lineAt)
    },
    rewind() {
      if (++rewinds > MAX_REWINDS) t.overBudget('passes', { limit: MAX_REWINDS })
      position = 0
    },
    hash(text) {
      t.charge(text.length)
      return hashOf(text === twins[1] ? twins[0] : text, salt)
    },
  }
}

function expectDuplicates(t: T, stream: Stream, twins: string[] = []): void {
  const fail = (key: keyof typeof messages, line: string) => t.fail(key, { line: JSON.stringify(line) })
  const isLine = (text: string) => range(stream.count).some((position) => stream.lineAt(position) === text)
  const reported = new Set<string>()
  for (const line of t.code.findDuplicates({ lines: linesOf(t, stream, twins) })) {
    if (!stream.repeated.has(line)) fail(isLine(line) ? 'once' : 'unknown', line)
    if (reported.has(line)) fail('twice', line)
    reported.add(line)
  }
  for (const line of stream.repeated) if (!reported.has(line)) fail('missing', line)
}

const line = z
  .string()
  .max(60)
  .regex(/^[ -~]*$/, 'use printable ASCII characters')
const listed = z.object({ lines: z.array(line).max(60), batch: z.int().min(1).max(60) })

const ODD_LINES = ['', ' ', 'a', 'A', 'a ', ' a', '0', '00', '1', '1.0', 'ab', 'ba', '__proto__', 'constructor', 'a,b']

/** Pairs with equal values under hashes that students bring along: Python's own, h·31 + c, h·33 + c, FNV-1a and CRC-32. */
const KNOWN_TWINS = [
  'line 70199',
  'line 313560',
  'Aa',
  'BB',
  'ab',
  'bA',
  'costarring',
  'liquid',
  'plumless',
  'buckeroo',
]

export default exercise({ title: 'Repeated lines', difficulty: 'medium', functions, messages })
  .check({
    id: 'small',
    title: 'The repeated lines of short streams are found',
    points: 2,
    fuel: 400e6,
    fuelPerCall: 50e6,
    // A filter that is trusted blindly would fail here by the luck of the hash.
    fixedLuck: true,
    input: listed,
    examples: [{ lines: ['pear', 'fig', 'plum', 'fig', 'pear', 'fig'], batch: 4 }],
    *cases(random) {
      for (const lines of [[], ['a'], ['a', 'a'], ['', 'a', '']]) yield { lines, batch: 1 }
      yield { lines: ODD_LINES, batch: 60 }
      yield { lines: [...ODD_LINES, ...ODD_LINES], batch: 4 }
      for (const length of [7, 20, 60]) {
        yield { lines: range(length).map(() => `line ${random.int(1, length)}`), batch: random.int(2, 5) }
      }
    },
    test: ({ lines, batch }, t) => expectDuplicates(t, listedStream(lines, batch)),
  })
  .check({
    id: 'collisions',
    title: 'Different lines with the same hash are no duplicates',
    points: 2,
    requires: ['small'],
    fuel: 300e6,
    fuelPerCall: 50e6,
    fixedLuck: true,
    input: listed,
    examples: [{ lines: ['pear', 'plum', 'fig', 'fig'], batch: 4 }],
    *cases() {
      for (const order of ['ab', 'aba', 'abb', 'aab', 'abab']) yield { lines: [...order], batch: 2 }
      yield { lines: [...KNOWN_TWINS, 'fig', 'fig'], batch: 5 }
      yield { lines: [...KNOWN_TWINS, ...KNOWN_TWINS], batch: 5 }
    },
    // The first two different lines share their hash.
    test: ({ lines, batch }, t) => expectDuplicates(t, listedStream(lines, batch), [...new Set(lines)].slice(0, 2)),
  })
  .check({
    id: 'long-lines',
    title: '6 MB of long lines are searched in 2 MB',
    points: 2,
    requires: ['collisions'],
    fuel: 1.7e9,
    memory: 2,
    input: z.object({ count: z.int().min(1).max(6000) }),
    cases: () => [{ count: 6000 }],
    shrink: false,
    test: ({ count }, t) => expectDuplicates(t, generatedStream(t.random, count, 1000, 18)),
  })
  .check({
    id: 'many-lines',
    title: '300,000 lines are searched in 2 MB',
    points: 4,
    requires: ['long-lines'],
    fuel: 2.6e9,
    memory: 2,
    input: z.object({ count: z.int().min(1).max(300_000) }),
    cases: () => [{ count: 300_000 }],
    shrink: false,
    test: ({ count }, t) => expectDuplicates(t, generatedStream(t.random, count, 30, 198)),
  })
