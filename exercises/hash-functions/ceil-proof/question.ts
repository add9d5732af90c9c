import { question } from 'pigeonhole/kit'

export default question({ title: 'The ceiling inequality', difficulty: 'easy' }).order({
  id: 'proof',
  title: 'The proof',
  points: 3,
  steps: {
    rounding: { text: 'Rounding up adds less than $1$, so $k - 1 < p/n$.' },
    scaled: { text: 'Multiplying by $n > 0$ gives $(k-1)n < p$.', after: ['rounding'] },
    integers: { text: 'Both $(k-1)n$ and $p$ are integers.' },
    gap: {
      text: 'A strict inequality between integers has a gap of at least $1$, so $(k-1)n \\le p - 1$.',
      after: ['scaled', 'integers'],
    },
    end: { text: 'Dividing by $n > 0$ gives $k - 1 \\le (p-1)/n$, as claimed.', after: ['gap'] },
    strict: {
      text: 'Rounding up makes a number larger, so $k > p/n$.',
      correct: false,
      feedback: 'An integer stays as it is: p = 4 and n = 2 give k = 2.',
    },
    wideGap: {
      text: 'Multiples of $n$ lie $n$ apart, so $(k-1)n \\le p - n$.',
      correct: false,
      feedback: 'p need not be a multiple of n. For p = 3 and n = 2 this says that 2 ≤ 1.',
    },
  },
})
