import { question } from 'pigeonhole/kit'

export default question({ title: 'Why FKS takes linear space', difficulty: 'medium' }).order({
  id: 'proof',
  title: 'The proof',
  points: 3,
  steps: {
    buckets: { text: 'Keys collide exactly when they share a bucket, so $2C = \\sum_i n_i(n_i - 1)$.' },
    total: { text: 'Each key lies in exactly one bucket, so $\\sum_i n_i = n$.' },
    identity: { text: 'Adding the two sums gives $\\sum_i n_i^2 = n + 2C$.', after: ['buckets', 'total'] },
    mean: {
      text: 'By universality and the linearity of expectation, $\\mathrm{E}[C] \\le \\binom{n}{2} \\cdot \\frac{1}{n} = \\frac{n-1}{2}$.',
    },
    end: {
      text: 'Taking means in this identity, with the bound on $\\mathrm{E}[C]$, gives $\\mathrm{E}[\\sum_i n_i^2] \\le n + (n - 1) < 2n$.',
      after: ['identity', 'mean'],
    },
    squareOfMean: {
      text: 'By the linearity of expectation, $\\mathrm{E}[n_i^2] = (\\mathrm{E}[n_i])^2$ for each bucket.',
      correct: false,
      feedback:
        'Squaring is not linear. A size that is 0 or 2 with equal chance has mean 1, and its square has mean 2.',
    },
    ordered: {
      text: 'Keys collide exactly when they share a bucket, so $C = \\sum_i n_i(n_i - 1)$.',
      correct: false,
      feedback: 'This counts ordered pairs. Two keys in one bucket make C = 1, and the sum 2.',
    },
  },
})
