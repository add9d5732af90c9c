import { affineHash, EMPTY_WORD, Memory, P61, type AffineHash, type FailureDetail, type Rng } from 'pigeonhole/kit'
import type { messages, T } from './contract'
import { bucketsOf, inFamily, recordOf, squaresOf } from './layout'
import { drawBuckets, drawMemory, MAX_DRAWN_KEYS } from './pictures'

export interface Table {
  memory: Memory
  top: AffineHash
  /** The function of the bucket that holds this key. */
  secondLevel(key: bigint): AffineHash
  /** The keys of the buckets whose function has a collision, where that was let pass. */
  spoiled: bigint[]
}

/** Remembers which step last wrote each word, so that the replay can point at the write that went wrong. */
class WatchedMemory extends Memory {
  readonly writtenAt: number[] = []

  constructor(
    maxWords: number,
    private readonly t: T,
  ) {
    super(maxWords)
  }

  override write(address: number, word: bigint): void {
    super.write(address, word)
    if (address < 1000) this.writtenAt[address] = this.t.step
  }
}

/** Lets the submission build a table, and holds it to every rule. */
export function buildTable(t: T, keys: bigint[], rng: Rng = t.rng()): Table {
  return build(t, keys, rng, true)
}

/** The same, but a bad function that was kept is let pass. That fault has a check of its own, and here it would be luck. */
export function layOutTable(t: T, keys: bigint[], rng: Rng = t.rng()): Table {
  return build(t, keys, rng, false)
}

function build(t: T, keys: bigint[], rng: Rng, mustRetry: boolean): Table {
  const n = keys.length
  const m = Math.max(1, n)
  const limit = recordOf(m) + 6 * n
  // Room beyond the limit, so that an overflowing top level is reported as that, and not as a failed alloc.
  const memory = new WatchedMemory(2 * limit + Math.min(n * n, 10_000), t)
  const { words } = memory
  t.restartReplay()
  t.picture(() => (n <= MAX_DRAWN_KEYS ? drawMemory(t, memory, m) : []))
  t.code.build({ keys, mem: memory, rng })

  const fail = (
    key: keyof typeof messages,
    address: number,
    values: Record<string, unknown>,
    detail?: FailureDetail,
  ): never =>
    t.fail(key, values, { step: memory.writtenAt[address], expected: values.expected, seen: values.seen, ...detail })
  const shown = (word: bigint): bigint | string => (word === EMPTY_WORD ? '2^64 − 1' : word)
  if (words.length < recordOf(m)) t.fail('noRecords', { needed: recordOf(m), words: words.length })
  if (words[0] !== BigInt(m)) fail('wrongM', 0, { m, expected: m, seen: shown(words[0]) })
  const top = { a: words[1], b: words[2], p: P61, size: m }
  if (m > 1 && !inFamily(top.a, top.b)) fail('topOutside', 1, top)
  const buckets = bucketsOf(keys, top)
  const marking = (bad: bigint[]): FailureDetail => ({ views: () => drawBuckets(t, buckets, bad) })
  const squares = squaresOf(buckets)
  const overflows = n > 0 && squares >= 6 * n
  if (overflows && mustRetry) {
    const fullest = buckets.reduce((most, bucket) => (bucket.length > most.length ? bucket : most))
    fail('overflow', 1, { squares, limit: 6 * n, expected: `< ${6 * n}`, seen: squares }, marking(fullest))
  }

  const hashOf = (bucket: number): AffineHash => {
    const record = recordOf(bucket)
    return { a: words[record + 2], b: words[record + 3], p: P61, size: buckets[bucket].length ** 2 }
  }
  const spoiled: bigint[] = []
  const owners = new Int32Array(words.length).fill(-1)
  for (const [bucket, members] of buckets.entries()) {
    const record = recordOf(bucket)
    const hash = hashOf(bucket)
    const { size } = hash
    if (words[record + 1] !== BigInt(size)) {
      fail(
        'wrongSize',
        record + 1,
        { bucket, keys: members.length, expected: size, seen: shown(words[record + 1]) },
        marking(members),
      )
    }
    if (size === 0) continue
    const offset = Number(words[record])
    if (offset < recordOf(m) || offset + size > words.length) {
      fail('blockOutside', record, { bucket, offset: words[record], size, first: recordOf(m), words: words.length })
    }
    if (size > 1 && !inFamily(hash.a, hash.b)) fail('bucketOutside', record + 2, { bucket, ...hash })
    const cells: bigint[] = []
    let collides = false
    for (const key of members) {
      const cell = affineHash(hash, key)
      collides ||= cell in cells
      if (collides && mustRetry)
        fail('collision', offset + cell, { key, other: cells[cell], cell, bucket }, marking([key, cells[cell]]))
      cells[cell] = key
    }
    if (collides) {
      spoiled.push(...members)
      continue
    }
    for (let cell = 0, address = offset; cell < size; cell++, address++) {
      if (owners[address] >= 0) fail('overlap', record, { bucket, other: owners[address], address })
      owners[address] = bucket
      const key = cells[cell] ?? EMPTY_WORD
      if (words[address] === key) continue
      fail(cell in cells ? 'wrongCell' : 'strayWord', address, {
        key,
        cell,
        bucket,
        address,
        expected: shown(key),
        seen: shown(words[address]),
      })
    }
  }
  if (words.length > limit && !overflows) t.overBudget('tooManyWords', { words: words.length, limit })
  return { memory, top, spoiled, secondLevel: (key) => hashOf(affineHash(top, key)) }
}
