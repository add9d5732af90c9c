import { question, range, type Random } from 'pigeonhole/kit'

interface Params {
  /** The two slots of each stored key. */
  edges: number[][]
  /** The two slots of each new key. */
  candidates: number[][]
}

const SLOTS = 10
const NAMES = ['a', 'b', 'c', 'd', 'e']

const ascending = (slots: number[]): number[] => slots.toSorted((a, b) => a - b)

const setText = (slots: number[]): string => `$\\lbrace ${slots.join(', ')} \\rbrace$`

function componentsOf(edges: number[][]): number[][] {
  let components = range(SLOTS).map((slot) => [slot])
  for (const edge of edges) {
    const isTouched = (slots: number[]): boolean => edge.some((slot) => slots.includes(slot))
    const merged = ascending(components.filter(isTouched).flat())
    components = [...components.filter((slots) => !isTouched(slots)), merged]
  }
  return components.toSorted((a, b) => a[0] - b[0])
}

const isFull = (slots: number[], edges: number[][]): boolean =>
  edges.filter(([end]) => slots.includes(end)).length === slots.length

const fullComponents = (edges: number[][]): number[][] => componentsOf(edges).filter((slots) => isFull(slots, edges))

/** How many of the new key's two slots lie in full components. It cannot be stored when both do. */
const fullEnds = (candidate: number[], edges: number[][]): number =>
  candidate.filter((slot) => fullComponents(edges).flat().includes(slot)).length

/** Two components with one cycle each, and two trees. */
function draw(random: Random): Params {
  const unused = random.shuffled(range(SLOTS))
  const sizes = random.pick([
    [2, 3, 3, 2],
    [3, 3, 3, 1],
    [2, 4, 3, 1],
    [3, 4, 2, 1],
    [2, 2, 4, 2],
  ])
  const edges = sizes.flatMap((size, index) => {
    const slots = unused.splice(0, size)
    const tree = range(1, size).map((i) => [slots[i], slots[random.int(0, i - 1)]])
    return index < 2 ? [...tree, random.shuffled(slots).slice(0, 2)] : tree
  })
  const candidates = NAMES.map(() => ascending(random.shuffled(range(SLOTS)).slice(0, 2)))
  return { edges: random.shuffled(edges.map(ascending)), candidates }
}

const optionFor = (name: string, index: number) => ({
  text: `$${name}$`,
  correct: ({ edges, candidates }: Params) => fullEnds(candidates[index], edges) === 2,
})

export default question({
  title: 'Reading a cuckoo graph',
  difficulty: 'medium',
  messages: {
    graph: 'The cuckoo graph',
    newKeys: 'The two slots of each new key',
    allKeys:
      'This many slots are taken at any one time. But in some components the keys can move to free any one slot.',
  },
  params: draw,
  where: ({ edges, candidates }) => {
    const ends = candidates.map((candidate) => fullEnds(candidate, edges))
    return new Set(candidates.map(String)).size === NAMES.length && [0, 1, 2].every((count) => ends.includes(count))
  },
  values: ({ edges, candidates }, say) => ({
    picture: {
      kind: 'graph',
      title: say('graph'),
      nodes: range(SLOTS).map((slot) => ({ id: String(slot) })),
      edges: edges.map(([from, to]) => ({ from: String(from), to: String(to) })),
    },
    stored: edges.map(setText),
    offered: {
      kind: 'table',
      title: say('newKeys'),
      columns: NAMES,
      rows: [0, 1].map((end) => ({ label: `h${end + 1}`, cells: candidates.map((slots) => String(slots[end])) })),
    },
    full: fullComponents(edges).map(setText),
    trees: componentsOf(edges)
      .filter((slots) => !isFull(slots, edges))
      .map(setText),
    count: fullComponents(edges).flat().length,
    refused: NAMES.filter((_, index) => fullEnds(candidates[index], edges) === 2).map((name) => `$${name}$`),
  }),
})
  .number({
    id: 'taken',
    title: 'The number of slots that are always taken',
    points: 1,
    answer: ({ edges }) => fullComponents(edges).flat().length,
    mistakes: { allKeys: ({ edges }) => edges.length },
  })
  .choice({
    id: 'blocked',
    title: 'The new keys that cannot be added',
    points: 2,
    multiple: true,
    options: Object.fromEntries(NAMES.map((name, index) => [name, optionFor(name, index)])),
  })
