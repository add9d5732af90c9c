import type { FixedPart, FixedQuestion, PartOf } from '../../grader/fixed-question'

export const option = (name: string, text: string, correct = false, feedback = '') => ({
  name,
  text,
  correct,
  feedback,
})
export const step = (name: string, text: string, after: string[] = []) => ({ ...option(name, text, true), after })
export const mistake = (name: string, answer: string, feedback = 'A slip.') => ({ name, answer, feedback })

export const CHOICE: PartOf<'choice'> = {
  kind: 'choice',
  name: 'choicepart',
  title: 'The best method',
  points: 1,
  multiple: false,
  options: [
    option('chaining', 'Chaining', true),
    option('sortedlist', 'A sorted list', false, 'That takes $\\log n$.'),
    option('plainlist', 'A plain list'),
  ],
}

export const NUMBER: PartOf<'number'> = {
  kind: 'number',
  name: 'numberpart',
  title: 'The load',
  points: 1,
  answer: '3/4',
  tolerance: '',
  mistakes: [mistake('inverted', '4/3', 'Divide by $\\frac{m}{1}$.')],
}

export const FORMULA: PartOf<'formula'> = {
  kind: 'formula',
  name: 'formulapart',
  title: 'The pairs',
  points: 2,
  answer: 'n(n-1)/(2m)',
  variables: ['n', 'm'].map((symbol) => ({ name: `variable${symbol}`, symbol, real: false, from: '', to: '' })),
  mistakes: [],
}

export const GROWTH: PartOf<'growth'> = {
  kind: 'growth',
  name: 'growthpart',
  title: 'The cost',
  points: 1,
  answer: 'n log n',
  symbols: 'n',
  bound: 'theta',
  mistakes: [],
}

export const ORDER: PartOf<'order'> = {
  kind: 'order',
  name: 'orderpart',
  title: 'The proof',
  points: 3,
  steps: [
    step('firststep', 'First'),
    step('secondstep', 'Second', ['firststep']),
    step('thirdstep', 'Third', ['secondstep']),
    { ...step('falsestep', 'False'), correct: false },
  ],
}

/** By default a part of every kind, worth 8 points. Its texts have what a pack's would take for a title and a placeholder. */
export function fixedQuestion(parts: FixedPart[] = [CHOICE, NUMBER, FORMULA, GROWTH, ORDER]): FixedQuestion {
  return { title: 'Hashing', statement: '# A table\n\nIt has $2^{{k}}$ cells.', solution: 'fixedSolution', parts }
}
