import { Fraction, question } from 'pigeonhole/kit'

const reaches = (level: number): Fraction => Fraction.of(1, 2 ** level)

const anyOf = (count: number, chance: Fraction): Fraction =>
  Fraction.of(1).minus(Fraction.of(1).minus(chance).pow(count))

export default question({
  title: 'How tall is a skip list?',
  difficulty: 'medium',
  messages: {
    unionBound: 'Adding the chances gives only an upper bound, since several towers can reach the level.',
    allTowers: 'This is the chance that every tower reaches the level. One is enough.',
    noTower: 'This is the chance that the level is empty.',
    exactHeight: 'This counts only the towers that end on this level. Taller ones are on it too.',
    oneLevelLow: 'This is the level below. Level 0 is the one that holds all n keys.',
    linear: 'Each level halves the mean. It does not lose just one key.',
  },
  params: (random) => ({ count: random.int(2, 7), level: random.int(1, 4) }),
  where: ({ count, level }) => count * level <= 12,
  values: ({ count, level }) => ({ one: reaches(level), exact: anyOf(count, reaches(level)) }),
})
  .number({
    id: 'chance',
    title: 'The chance that the level has a key',
    points: 1,
    answer: ({ count, level }) => anyOf(count, reaches(level)),
    mistakes: {
      unionBound: ({ count, level }) => reaches(level).times(count),
      allTowers: ({ count, level }) => reaches(level).pow(count),
      // On level 1 that is the same number as the mistake before.
      noTower: ({ count, level }) => (level > 1 ? Fraction.of(1).minus(anyOf(count, reaches(level))) : undefined),
    },
  })
  .formula({
    id: 'size',
    title: 'The mean number of keys on level k',
    points: 1,
    variables: ['n', 'k'],
    answer: 'n/2^k',
    mistakes: { exactHeight: 'n/2^(k+1)', oneLevelLow: 'n/2^(k-1)' },
  })
  .growth({
    id: 'top',
    title: 'The lowest level with a mean of at most one key',
    points: 1,
    variables: ['n'],
    answer: 'log(n)',
    mistakes: { linear: 'n' },
  })
