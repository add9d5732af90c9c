import { bundlePack } from '../../grader'
import { folderWith } from './folders'

/** A field of every kind. The names of its options and steps, and its hidden texts, all have the word "secret". */
export const EVERY_KIND = `import { arrayView, cell, Fraction, question, range } from 'pigeonhole/kit'

function probe(keys: number[], m: number, direction: number) {
  const cells: (number | null)[] = Array(m).fill(null)
  return keys.map((key) => {
    let slot = key % m
    while (cells[slot] !== null) slot = (slot + direction + m) % m
    cells[slot] = key
    return { key, slot, cells: [...cells] }
  })
}

export default question({
  title: 'Every kind',
  difficulty: 'easy',
  messages: {
    keys: 'The keys',
    insert: 'Insert {{key}}.',
    landed: '{{key}} lands in {{slot}}.',
    downwards: 'Probe upwards.',
    inverted: 'Divide by {{m}}.',
    ordered: 'Each pair is counted twice.',
  },
  params: (random) => ({ m: random.pick([5, 7]), keys: random.shuffled(range(10, 50)).slice(0, 4) }),
  values: ({ keys, m }, say) => ({
    queue: arrayView(say('keys'), keys.map((key) => cell(key))),
    load: Fraction.of(keys.length, m),
    unused: 'secret',
  }),
})
  .table({
    id: 'table', title: 'The table', points: 3,
    trace: ({ keys, m }, say) =>
      probe(keys, m, 1).map(({ key, slot, cells }) => ({ text: say('insert', { key }), outcome: say('landed', { key, slot }), cells })),
    mistakes: { downwards: ({ keys, m }) => probe(keys, m, -1)[3].cells },
  })
  .number({
    id: 'load', title: 'The load', points: 1,
    answer: ({ m }) => Fraction.of(4, m),
    mistakes: { inverted: ({ m }) => Fraction.of(m, 4) },
  })
  .formula({ id: 'pairs', title: 'The pairs', points: 1, variables: ['n', 'm'], answer: 'n(n-1)/(2m)', mistakes: { ordered: 'n(n-1)/m' } })
  .growth({ id: 'cost', title: 'The cost', points: 1, variables: ['n'], answer: 'n^2' })
  .order({
    id: 'proof', title: 'The proof', points: 2,
    steps: {
      secretFirst: { text: 'Let $m = {{m}}$.' },
      secretSecond: { text: 'Then so.', after: ['secretFirst'] },
      secretFalse: { text: 'Or so.', correct: false, feedback: 'A secret reason.' },
    },
  })
  .choice({
    id: 'size', title: 'The size', points: 1,
    options: {
      secretSmall: { text: 'Five', correct: ({ m }) => m === 5 },
      secretLarge: { text: 'Seven', correct: ({ m }) => m === 7 },
    },
  })
  .text({ id: 'name', title: 'The method', points: 1, answer: ['linear probing'] })
`

export const quizManifest = (lists: object = { questions: ['every'] }) =>
  JSON.stringify({ id: 'quiz', title: { en: 'Quiz' }, ...lists })

/** A sound pack of the one question `quiz/every`, but for the changes. */
export function quizPackFolder(changes: Parameters<typeof folderWith>[0] = {}) {
  return folderWith({
    'pack.json': quizManifest(),
    'every/question.ts': EVERY_KIND,
    'every/statement.en.md': '# Every kind\n\nInsert {{keys}} with $m = {{m}}$.\n\n{{queue}}\n',
    'every/solution.en.md': 'The secret load is {{load}}.\n',
    ...changes,
  })
}

export const quizPack = (changes?: Parameters<typeof folderWith>[0]) => bundlePack(quizPackFolder(changes))
