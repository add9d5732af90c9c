import { range, type Random } from 'pigeonhole/kit'

/** Lines that are made on demand, so that the checker never holds a large stream either. */
export interface Stream {
  count: number
  /** The most lines of one read. */
  batch: number
  lineAt(position: number): string
  repeated: Set<string>
}

export function listedStream(lines: string[], batch: number): Stream {
  const repeated = new Set(lines.filter((line, position) => lines.indexOf(line) < position))
  return { count: lines.length, batch, lineAt: (position) => lines[position], repeated }
}

/** One to one on 32 bits. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35)
  return (twice ^ (twice >>> 16)) >>> 0
}

export function hashOf(text: string, salt: number): number {
  let hash = salt
  for (let i = 0; i < text.length; i++) hash = mix(hash + text.charCodeAt(i))
  return mix(hash ^ text.length)
}

const BATCH_CHARACTERS = 16_000
const ID_LENGTH = 7
/** Every so many lines, the same one comes again. */
const REFRAIN_PERIOD = 25

/**
 * Lines of `width` characters: random letters, around an id that makes each different. The last line repeats the first,
 * one line comes again and again, and up to `copies` others are copied to a random place.
 */
export function generatedStream(random: Random, count: number, width: number, copies: number): Stream {
  const letters = String.fromCharCode(...range(4096 + width).map(() => random.int(97, 122)))
  const salt = random.int(0, 2 ** 30)
  const filling = width - ID_LENGTH - 2
  const text = (original: number): string => {
    const id = mix(original + salt)
    const before = id % (filling + 1)
    const [start, restart] = [id >>> 20, id & 4095]
    const name = id.toString(36).padStart(ID_LENGTH, '0')
    return `${letters.slice(start, start + before)} ${name} ${letters.slice(restart, restart + filling - before)}`
  }

  // A negative original belongs to no position of its own.
  const originals = Int32Array.from({ length: count }, (_, position) =>
    position % REFRAIN_PERIOD === 7 ? -1 : position,
  )
  const position = () => random.int(0, count - 1)
  for (let copy = 0; copy < copies; copy++) originals[position()] = originals[position()]
  originals[count - 1] = originals[0]

  const sorted = originals.slice().sort()
  const repeated = new Set(sorted.filter((original, index) => original === sorted[index - 1]))
  return {
    count,
    batch: Math.floor(BATCH_CHARACTERS / width),
    lineAt: (at) => text(originals[at]),
    repeated: new Set([...repeated].map(text)),
  }
}
