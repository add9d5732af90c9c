import { question, range } from 'pigeonhole/kit'

const bits = (value: number, width = 4): string => value.toString(2).padStart(width, '0')

const xor = (words: number[]): number => words.reduce((result, word) => result ^ word)

const wordsRead = (tables: number[][], pieces: number[]): number[] => pieces.map((piece, i) => tables[i][piece])

export default question({
  title: 'Tabulation by hand',
  difficulty: 'medium',
  messages: {
    tables: 'The word of each table for each piece',
    or: 'This is the OR of the words. Under XOR, two ones cancel.',
    added: 'This is the sum of the words, cut to four bits. XOR has no carries.',
    reversed: 'Here the pieces are taken from the right. The leftmost piece belongs to the first table.',
    twoOnly: 'This is the XOR of two of the hashes. Write out which words each of the four keys reads.',
  },
  params: (random) => ({
    tables: range(3).map(() => random.shuffled(range(16)).slice(0, 4)),
    pieces: range(3).map(() => random.int(0, 3)),
    known: random.shuffled(range(1, 16)).slice(0, 3),
  }),
  values: ({ tables, pieces, known }, say) => ({
    picture: {
      kind: 'table',
      title: say('tables'),
      columns: range(4).map((piece) => bits(piece, 2)),
      rows: tables.map((words, i) => ({ label: `T${i + 1}`, cells: words.map((word) => bits(word)) })),
    },
    key: pieces.map((piece) => bits(piece, 2)).join('\\,'),
    first: bits(known[0]),
    second: bits(known[1]),
    third: bits(known[2]),
    words: wordsRead(tables, pieces)
      .map((word) => bits(word))
      .join(' \\oplus '),
    result: bits(xor(wordsRead(tables, pieces))),
    forced: bits(xor(known)),
  }),
})
  .text({
    id: 'hash',
    title: 'The hash of the key, as four bits',
    points: 1,
    answer: ({ tables, pieces }) => [bits(xor(wordsRead(tables, pieces)))],
    mistakes: {
      or: ({ tables, pieces }) => bits(wordsRead(tables, pieces).reduce((result, word) => result | word)),
      added: ({ tables, pieces }) => bits(wordsRead(tables, pieces).reduce((result, word) => result + word) % 16),
      reversed: ({ tables, pieces }) => bits(xor(wordsRead(tables, pieces.toReversed()))),
    },
  })
  .text({
    id: 'fourth',
    title: 'The hash of the fourth key, as four bits',
    points: 2,
    answer: ({ known }) => [bits(xor(known))],
    mistakes: { twoOnly: ({ known }) => bits(xor(known.slice(1))) },
  })
