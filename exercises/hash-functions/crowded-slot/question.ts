import { question } from 'pigeonhole/kit'

export default question({
  title: 'A crowded slot',
  difficulty: 'easy',
  messages: {
    roundedDown: 'Slots of this size cannot hold all the keys, so a larger number is certain.',
    lopsided: 'Some functions crowd a slot this much, but not all. Think of the function that spreads the keys best.',
    oneShort: 'This many keys can still be spread so that no slot has k of them.',
    allFull: 'This many keys are enough, but so are fewer: only one slot has to reach k.',
    moreThan: 'This many keys force more than k into one slot. Only k are asked for.',
  },
  params: (random) => ({ slots: random.int(6, 13), keys: random.int(30, 99) }),
  where: ({ keys, slots }) => keys % slots !== 0,
  values: ({ keys, slots }) => ({
    floor: Math.floor(keys / slots),
    held: slots * Math.floor(keys / slots),
    ceiling: Math.ceil(keys / slots),
  }),
})
  .number({
    id: 'fullest',
    title: 'The number of keys that some slot must reach',
    points: 1,
    answer: ({ keys, slots }) => Math.ceil(keys / slots),
    mistakes: {
      roundedDown: ({ keys, slots }) => Math.floor(keys / slots),
      lopsided: ({ keys, slots }) => keys - slots + 1,
    },
  })
  .formula({
    id: 'enough',
    title: 'The fewest keys that force k into one slot',
    points: 2,
    variables: ['n', 'k'],
    answer: 'n*(k-1) + 1',
    mistakes: { oneShort: 'n*(k-1)', allFull: 'n*k', moreThan: 'n*k + 1' },
  })
