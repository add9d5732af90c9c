import { question } from 'pigeonhole/kit'

export default question({ title: 'Why long paths are rare', difficulty: 'hard' }).order({
  id: 'proof',
  title: 'The proof',
  points: 4,
  steps: {
    edge: { text: 'A given key joins two given different slots with chance $2/m^2$.' },
    plan: {
      text: 'Multiplying this chance over $k$ independent keys, a given plan comes true with chance $(2/m^2)^k$.',
      after: ['edge'],
    },
    count: { text: 'There are at most $m^{k-1} n^k$ plans.' },
    union: {
      text: 'By the union bound over the plans, $P \\le m^{k-1} n^k (2/m^2)^k = (2n/m)^k / m$.',
      after: ['plan', 'count'],
    },
    end: { text: 'Putting $2n/m \\le 1/c$ into this bound gives $P \\le 1/(mc^k)$.', after: ['union'] },
    oneWay: {
      text: 'A given key joins two given different slots with chance $1/m^2$.',
      correct: false,
      feedback: 'Either of the two slots can be h1, and the other one h2.',
    },
    disjoint: {
      text: 'No two plans can come true together, so $P$ equals the sum of their chances.',
      correct: false,
      feedback: 'For k = 1, two keys can both join s and t. Then two plans come true.',
    },
  },
})
