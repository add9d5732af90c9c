import { question } from 'pigeonhole/kit'

export default question({ title: 'Why the family is universal', difficulty: 'hard' }).order({
  id: 'proof',
  title: 'The proof',
  points: 4,
  steps: {
    inverse: { text: 'The prime $p$ does not divide $x - y$, so $x - y$ has an inverse modulo $p$.' },
    difference: { text: 'Subtracting the definitions gives $u - v \\equiv a(x - y) \\pmod p$.' },
    solved: {
      text: 'Multiplying this congruence by the inverse gives $a \\equiv (u - v)(x - y)^{-1} \\pmod p$.',
      after: ['inverse', 'difference'],
    },
    distinct: { text: 'By the formula for $a$, $u = v$ would make $a = 0$. So $u \\ne v$.', after: ['solved'] },
    determined: {
      text: 'By the formula for $a$, and as $b \\equiv u - ax \\pmod p$, different pairs $(a, b)$ give different pairs $(u, v)$.',
      after: ['solved'],
    },
    partners: {
      text: 'Each number of $Z$ agrees modulo $m$ with at most $\\lceil p/m \\rceil - 1 \\le (p-1)/m$ others.',
    },
    pairs: {
      text: 'Adding this bound over $Z$, at most $p(p-1)/m$ ordered pairs of different numbers of $Z$ agree modulo $m$.',
      after: ['partners'],
    },
    end: {
      text: 'Each $(a, b)$ that collides the keys thus has its own one of these pairs, so at most $1/m$ of all $p(p-1)$ pairs $(a, b)$ do.',
      after: ['distinct', 'determined', 'pairs'],
    },
    floor: {
      text: 'Each number of $Z$ agrees modulo $m$ with at most $\\lfloor p/m \\rfloor - 1 \\le (p-1)/m$ others.',
      correct: false,
      feedback: 'For p = 3 and m = 2 this allows no other, yet 0 and 2 agree modulo 2.',
    },
    independent: {
      text: 'As $a$ and $b$ are independent, so are $u$ and $v$.',
      correct: false,
      feedback: 'Each of u and v is uniform, yet they are never equal. So they are not independent.',
    },
  },
})
