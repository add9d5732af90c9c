import { question } from 'pigeonhole/kit'

export default question({
  title: 'How many pairs collide?',
  difficulty: 'easy',
  messages: {
    ordered: 'This counts each pair twice, once in each order.',
    rounded: 'This is a true bound, but not the tight one. Count the pairs exactly: a single key has none.',
    withItself: 'This also pairs each key with itself. A pair has two different keys.',
    oneKey: 'This bounds the collisions of one given key. Count all the pairs.',
  },
}).formula({
  id: 'pairs',
  title: 'The bound on the mean number of colliding pairs',
  points: 2,
  variables: ['n', 'm'],
  answer: 'n(n-1)/(2m)',
  mistakes: { ordered: 'n(n-1)/m', rounded: 'n^2/(2m)', withItself: 'n(n+1)/(2m)', oneKey: '(n-1)/m' },
})
