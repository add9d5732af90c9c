import { question } from 'pigeonhole/kit'

export default question({ title: 'Why the error is one-sided', difficulty: 'medium' }).order({
  id: 'proof',
  title: 'The proof',
  points: 3,
  steps: {
    test: { text: 'As $A(Br) - Cr = Dr$, the check accepts exactly when $Dr = 0$.' },
    right: { text: 'If $AB = C$, then $D = 0$, and $Dr = 0$ for every $r$.' },
    entry: { text: 'If $AB \\ne C$, then $D$ has an entry that is not $0$. Fix one, and call it $d_{ij}$.' },
    flip: {
      text: 'Flipping $r_j$ changes $(Dr)_i$ by $\\pm d_{ij}$. So whatever the other bits are, at most one value of $r_j$ makes $(Dr)_i = 0$.',
      after: ['entry'],
    },
    half: {
      text: 'The bit $r_j$ takes such a value with chance at most $1/2$. So if $AB \\ne C$, then $\\Pr[Dr = 0] \\le \\Pr[(Dr)_i = 0] \\le 1/2$.',
      after: ['flip'],
    },
    end: {
      text: 'So the check accepts a right product always, and a wrong one with chance at most $1/2$.',
      after: ['test', 'right', 'half'],
    },
    invertible: {
      text: 'If $AB \\ne C$, then $Dr \\ne 0$ for every $r \\ne 0$.',
      correct: false,
      feedback: 'If every row of D is (1, −1), then r = (1, 1) gives Dr = 0.',
    },
    independent: {
      text: 'If $AB \\ne C$, the $n$ entries of $Dr$ are $0$ independently, each with chance at most $1/2$.',
      correct: false,
      feedback: 'A row of zeros in D always gives 0, and two equal rows always give equal entries.',
    },
  },
})
