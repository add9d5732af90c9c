// The answers here come from the statements by brute force, with none of the questions' own code.
import { describe, expect, test } from 'vitest'
import cuckooByHand from '../../exercises/cuckoo-hashing/cuckoo-by-hand/question'
import ceilProof from '../../exercises/hash-functions/ceil-proof/question'
import habByHand from '../../exercises/hash-functions/hab-by-hand/question'
import freivaldsCost from '../../exercises/randomized-algorithms/freivalds-cost/question'
import probeByHand from '../../exercises/static-dictionaries/probe-by-hand/question'
import squareBound from '../../exercises/static-dictionaries/square-bound/question'
import { drawParams } from '../../grader/engine/question/draw'
import { instantiate } from '../../grader/engine/question/instantiate'
import { product, range } from '../../grader/kit'
import { gradeAnswers } from '../../grader/questions/grade-answers'
import { idOf } from '../../grader/questions/show-field'

function variantOf(question, seed = '1') {
  const params = drawParams(question, seed)
  const { fields } = instantiate(question, params)
  const grade = (answers) => gradeAnswers(fields, JSON.stringify(answers), { question: 'pack/name', seed, salt: seed })
  return { params, fields, grade }
}

const typed = (cells) => cells.map((cell) => String(cell ?? ''))

describe.each(['1', '2', '3', '4', '5', '6', '7', '8'])('on seed %s', (seed) => {
  test('hab-by-hand takes the slots, and the share of all (a, b) that collide the first two keys', () => {
    const { params, grade } = variantOf(habByHand, seed)
    const { p, m, keys } = params
    const hash = (a, b, x) => ((a * x + b) % p) % m
    const family = product(range(1, p), range(p))
    const colliding = family.filter(([a, b]) => hash(a, b, keys[0]) === hash(a, b, keys[1]))
    const slots = keys.map((x) => hash(params.a, params.b, x))

    expect(Object.keys(params).sort()).toEqual(['a', 'b', 'keys', 'm', 'p'])
    expect(new Set(keys).size).toBe(5)
    expect(new Set(slots).size).toBeLessThan(5)
    expect(grade({ slots: typed(slots), chance: `${colliding.length}/${family.length}` }).verdict).toBe('accepted')
  })

  test('probe-by-hand takes the table of linear probing, in which a key wraps round', () => {
    const { params, grade } = variantOf(probeByHand, seed)
    const { m, keys } = params
    const table = Array(m).fill(null)
    for (const key of keys) {
      let slot = key % m
      while (table[slot] !== null) slot = slot === m - 1 ? 0 : slot + 1
      table[slot] = key
    }

    expect(Object.keys(params).sort()).toEqual(['keys', 'm'])
    expect(keys.some((key) => table.indexOf(key) < key % m)).toBe(true)
    expect(grade({ table: typed(table) }).verdict).toBe('accepted')
  })

  test('cuckoo-by-hand takes the table after all evictions', () => {
    const { params, grade } = variantOf(cuckooByHand, seed)
    const table = Array(params.size).fill(null)
    let evictions = 0
    function put(entry, slot) {
      const evicted = table[slot]
      table[slot] = entry
      if (evicted === null) return
      evictions++
      put(evicted, evicted.h1 + evicted.h2 - slot)
    }
    for (const entry of params.keys) put(entry, entry.h1)

    expect(Object.keys(params).sort()).toEqual(['keys', 'size'])
    expect(evictions).toBeGreaterThanOrEqual(3)
    expect(grade({ table: typed(table.map((entry) => entry?.key)) }).verdict).toBe('accepted')
  })
})

test('square-bound takes the mean number of colliding pairs over all functions', () => {
  for (const [n, m] of product(range(1, 5), range(1, 5))) {
    const functions = product(...range(n).map(() => range(m)))
    const pairs = product(range(n), range(n)).filter(([x, y]) => x < y)
    const collisions = functions.flatMap((slots) => pairs.filter(([x, y]) => slots[x] === slots[y]))
    expect(collisions.length / functions.length).toBeCloseTo((n * (n - 1)) / (2 * m), 12)
  }
  const { grade } = variantOf(squareBound)
  expect(grade({ pairs: '(n^2 - n)/(2m)' }).verdict).toBe('accepted')
  expect(grade({ pairs: 'n^2/(2m)' }).verdict).toBe('wrong-answer')
})

test('freivalds-cost takes the exact counts of steps', () => {
  const { grade } = variantOf(freivaldsCost)
  // An entry of a product takes n multiplications and n - 1 additions. A round also draws n bits and compares n entries.
  expect(grade({ check: 'k * (3n * (2n - 1) + 2n)', naive: 'n^2 * (2n - 1) + n^2' }).verdict).toBe('accepted')
  expect(grade({ check: 'n^2 + k', naive: 'n^2' }).points).toBe(0)
})

describe('ceil-proof', () => {
  const claims = {
    rounding: (p, n, k) => k - 1 < p / n,
    scaled: (p, n, k) => (k - 1) * n < p,
    integers: (p, n, k) => Number.isInteger((k - 1) * n) && Number.isInteger(p),
    gap: (p, n, k) => (k - 1) * n <= p - 1,
    end: (p, n, k) => k - 1 <= (p - 1) / n,
    strict: (p, n, k) => k > p / n,
    wideGap: (p, n, k) => (k - 1) * n <= p - n,
  }
  const holds = (name) => product(range(1, 20), range(1, 20)).every(([p, n]) => claims[name](p, n, Math.ceil(p / n)))

  function ordersOf(names) {
    if (names.length === 0) return [[]]
    return names.flatMap((first) => ordersOf(names.filter((name) => name !== first)).map((rest) => [first, ...rest]))
  }

  test('calls exactly those two steps false that have a counterexample', () => {
    const [{ steps }] = variantOf(ceilProof).fields
    expect(steps.map(({ correct }) => correct)).toEqual(steps.map(({ name }) => holds(name)))
    expect(steps.filter(({ correct }) => !correct)).toHaveLength(2)
  })

  test('takes the remark about integers anywhere before its use, and no other order', () => {
    const { fields, grade } = variantOf(ceilProof)
    const passes = (order) =>
      grade({ proof: order.map((name) => idOf(fields[0], { name }, '1')) }).verdict === 'accepted'
    expect(ordersOf(Object.keys(claims).filter(holds)).filter(passes)).toEqual([
      ['rounding', 'scaled', 'integers', 'gap', 'end'],
      ['rounding', 'integers', 'scaled', 'gap', 'end'],
      ['integers', 'rounding', 'scaled', 'gap', 'end'],
    ])
  })
})
