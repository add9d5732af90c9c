import { question } from 'pigeonhole/kit'

export default question({
  title: "The cost of Freivalds' check",
  difficulty: 'easy',
  messages: {
    oneRound: 'This is the cost of one round. There are k of them.',
    matrixProduct: 'No round multiplies two matrices. Look at where the brackets stand.',
    vectorsOnly: 'Comparing the vectors is this cheap, but computing them is not.',
    entriesOnly: 'This is the number of entries of the product. Each of them is a sum of many terms.',
  },
})
  .growth({
    id: 'check',
    title: "The cost of k rounds of Freivalds' check",
    points: 2,
    variables: ['n', 'k'],
    answer: 'k n^2',
    mistakes: { oneRound: 'n^2', matrixProduct: 'k n^3', vectorsOnly: 'k n' },
  })
  .growth({
    id: 'naive',
    title: 'The cost of multiplying and comparing',
    points: 1,
    variables: ['n'],
    answer: 'n^3',
    mistakes: { entriesOnly: 'n^2' },
  })
