import { Fraction, question } from 'pigeonhole/kit'

interface Params {
  prime: number
  good: number
  tries: number
}

const failure = ({ prime, good }: Params): Fraction => Fraction.of(prime - 1 - good, prime - 1)

const success = (params: Params): Fraction => Fraction.of(1).minus(failure(params))

const endsWithin = (params: Params): Fraction => Fraction.of(1).minus(failure(params).pow(params.tries))

export default question({
  title: 'Drawing until it works',
  difficulty: 'medium',
  messages: {
    allFail: 'This is the chance that all these draws fail.',
    added: 'Adding the chances counts twice the runs in which several draws would succeed.',
    lastOnly: 'This is the chance of stopping at exactly the last of these draws. Earlier stops count too.',
    chance: 'This is the chance that one draw succeeds, not a number of draws.',
    failuresOnly: 'The draw that succeeds counts too.',
    noRepeats: 'This is the mean if no multiplier is drawn twice. Here the draws are independent.',
  },
  params: (random): Params => {
    const prime = random.pick([7, 11, 13])
    return { prime, good: 2 * random.int(1, (prime - 3) / 2), tries: random.int(2, 4) }
  },
  values: (params) => ({
    last: params.prime - 1,
    bad: params.prime - 1 - params.good,
    fails: failure(params),
    exact: endsWithin(params),
  }),
})
  .number({
    id: 'within',
    title: 'The chance of stopping in time',
    points: 1,
    answer: (params) => endsWithin(params),
    mistakes: {
      allFail: (params) => failure(params).pow(params.tries),
      added: (params) => success(params).times(params.tries),
      lastOnly: (params) => success(params).times(failure(params).pow(params.tries - 1)),
    },
  })
  .formula({
    id: 'mean',
    title: 'The mean number of draws',
    points: 1,
    variables: ['g', 'b'],
    answer: '(g+b)/g',
    mistakes: { chance: 'g/(g+b)', failuresOnly: 'b/g', noRepeats: '(g+b+1)/(g+1)' },
  })
  .choice({
    id: 'memory',
    title: 'After ten failures, the mean number of further draws is',
    points: 1,
    options: {
      same: { text: 'the same as the mean at the start', correct: true },
      smaller: { text: 'smaller than the mean at the start', feedback: 'A failure does not remove a bad multiplier.' },
      larger: { text: 'larger than the mean at the start', feedback: 'A failure does not remove a good multiplier.' },
    },
  })
