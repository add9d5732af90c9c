import { question } from 'pigeonhole/kit'

export default question({ title: "Proving Markov's inequality", difficulty: 'easy' }).order({
  id: 'proof',
  title: 'The proof',
  points: 3,
  steps: {
    split: { text: 'Each value of $X$ occurs in exactly one of the two sums, so $\\mathbb{E}[X] = A + B$.' },
    low: { text: 'No term of $A$ is negative, so $A \\ge 0$.' },
    high: { text: 'Each term of $B$ is at least $t \\cdot P(X = x)$, so $B \\ge t \\cdot P(X \\ge t)$.' },
    combined: {
      text: 'Putting both bounds into the equation for the mean gives $\\mathbb{E}[X] \\ge t \\cdot P(X \\ge t)$.',
      after: ['split', 'low', 'high'],
    },
    end: { text: 'Dividing by $t > 0$ gives $P(X \\ge t) \\le \\mathbb{E}[X]/t$.', after: ['combined'] },
    nothing: {
      text: 'The values below $t$ add nothing to the mean, so $A = 0$.',
      correct: false,
      feedback: 'If X is always 1 and t = 2, then A = 1.',
    },
    equal: {
      text: 'Each term of $B$ equals $t \\cdot P(X = x)$, so $B = t \\cdot P(X \\ge t)$.',
      correct: false,
      feedback: 'Values can exceed t. If X is always 3 and t = 2, then B = 3, not 2.',
    },
  },
})
