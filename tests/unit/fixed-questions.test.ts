import { describe, expect, it } from 'vitest'
import type { FixedPart } from '../../grader/fixed-question'
import { checkKey } from '../../grader/questions/check-key'
import { fieldSchema } from '../../grader/questions/field'
import { fieldOfPart, showFixed } from '../../grader/questions/fixed'
import { readField } from '../../grader/questions/read-field'
import { parseQuestion } from '../../server/coursework/fixed-questions/check-question'
import { haveOneKey } from '../../server/coursework/fixed-questions/stored-question'
import { shownPart } from '../../ui/fixed-questions/shown-part'
import { CHOICE, fixedQuestion, FORMULA, GROWTH, mistake, NUMBER, option, ORDER, step } from '../support/fixed-question'

function problemsOf(...parts: object[]) {
  try {
    parseQuestion(fixedQuestion(parts as FixedPart[]))
    return {}
  } catch (error) {
    return (error as { details: { fieldKeys: object } }).details.fieldKeys
  }
}

const [n, m] = FORMULA.variables
const [first, second] = ORDER.steps

describe('a fixed question', () => {
  it('gives valid fields, and shows its texts as they are and no key', () => {
    const question = parseQuestion(fixedQuestion())
    for (const part of question.parts) fieldSchema.parse(fieldOfPart(part))
    const shown = showFixed('course_questions/q', question, 'salt')
    expect(shown.statement).toBe(fixedQuestion().statement)
    expect(JSON.stringify(shown)).not.toMatch(/chaining|firststep|3\/4|log|fixedSolution/)
  })

  it.each([
    [{ ...CHOICE, options: CHOICE.options.slice(1) }, 'options', 'noRightOption'],
    [{ ...CHOICE, options: [...CHOICE.options, option('alsoright', 'B', true)] }, 'options', 'severalRightOptions'],
    [
      { ...CHOICE, options: [...CHOICE.options, option('twinoption', ' Chaining')] },
      'options.twinoption.text',
      'repeatedText',
    ],
    [{ ...CHOICE, options: [...CHOICE.options, option('noneoption', ' ')] }, 'options.noneoption.text', 'empty'],
    [{ ...NUMBER, points: 0 }, 'points', 'notPartPoints'],
    [{ ...NUMBER, tolerance: '-1' }, 'tolerance', 'notTolerance'],
    [{ ...FORMULA, variables: [n, { ...m, symbol: 'n' }] }, 'variables.variablem.symbol', 'repeatedVariable'],
    [{ ...FORMULA, variables: [{ ...n, symbol: '2n' }] }, 'variables.variablen.symbol', 'notVariable'],
    [{ ...FORMULA, variables: [{ ...n, to: 'm' }, m] }, 'variables.variablen.to', 'notUpperEnd'],
    [{ ...FORMULA, variables: [{ ...n, from: '5', to: '4' }] }, 'variables.variablen.to', 'emptyRange'],
    [{ ...GROWTH, symbols: 'a b c d f' }, 'symbols', 'notVariables'],
    [{ ...ORDER, steps: [first, step('selfstep', 'B', ['selfstep'])] }, 'steps.selfstep.after', 'circularSteps'],
    [{ ...ORDER, steps: [{ ...first, correct: false }, second] }, 'steps.secondstep.after', 'falsePremise'],
  ])('is refused at the field: %#', (part, field, problem) => {
    expect(problemsOf(part)).toEqual({ [`parts.${part.name}.${field}`]: problem })
  })

  it('needs a part, and a name of its own for each', () => {
    expect(problemsOf()).toEqual({ parts: 'noParts' })
    expect(Object.keys(problemsOf(NUMBER, NUMBER))).toEqual(['parts'])
  })

  it.each([
    [{ ...NUMBER, answer: '3/' }, { problem: 'unreadable' }],
    [{ ...FORMULA, answer: 'n + k' }, { problem: 'unreadable' }],
    [{ ...FORMULA, answer: 'sqrt(-n)' }, { problem: 'unusable' }],
    [{ ...GROWTH, answer: '(-1)^n' }, { problem: 'unusable' }],
    [
      { ...NUMBER, mistakes: [mistake('sameslip', '0,75')] },
      { mistake: 'sameslip', problem: 'right' },
    ],
    [
      { ...NUMBER, tolerance: '2 %', mistakes: [mistake('nearslip', '0.76')] },
      { mistake: 'nearslip', problem: 'right' },
    ],
    [
      { ...GROWTH, mistakes: [mistake('sameslip', 'log(n!)')] },
      { mistake: 'sameslip', problem: 'right' },
    ],
    [
      { ...NUMBER, mistakes: [...NUMBER.mistakes, mistake('twinslip', '8/6')] },
      { mistake: 'twinslip', problem: 'repeated' },
    ],
  ])('has its key checked: %#', (part, found) => {
    expect(checkKey([fieldOfPart(part)])).toEqual([{ part: part.name, ...found }])
  })

  it('has a sound key with ranges, real ones too', () => {
    const variables = [
      n,
      { ...m, symbol: 'k', from: '0', to: 'n' },
      { ...m, name: 'variablep', symbol: 'p', real: true, to: '1' },
    ]
    const part = { ...FORMULA, variables, answer: 'C(n,k) p^k', mistakes: [mistake('lostpower', 'C(n,k) p')] }
    expect(checkKey(parseQuestion(fixedQuestion([part, NUMBER, GROWTH])).parts.map(fieldOfPart))).toEqual([])
  })

  it('is previewed while a variable has no valid name', () => {
    const shown = shownPart({ ...FORMULA, variables: [n, { ...m, symbol: 'a\u2028b' }] })
    expect(readField(shown, '2n')).toMatchObject({ outcome: 'read' })
  })

  it('keeps its key when it is reworded or reordered', () => {
    const options = CHOICE.options.map((one) => ({ ...one, text: `${one.text}!` })).reverse()
    const reworded = fixedQuestion([
      { ...NUMBER, title: 'Other', mistakes: [] },
      { ...CHOICE, options },
    ])
    expect(haveOneKey(fixedQuestion([CHOICE, NUMBER]), reworded)).toBe(true)
    expect(haveOneKey(fixedQuestion([CHOICE, { ...NUMBER, tolerance: '1%' }]), reworded)).toBe(false)
  })

  it('keeps every student’s shuffle when the order of a proof is corrected', () => {
    const steps = [step('thirdstep', 'Third'), step('firststep', 'First', ['thirdstep']), second]
    const shown = (part: FixedPart) =>
      Array.from({ length: 40 }, (_, salt) => showFixed('q', fixedQuestion([part]), String(salt)).fields)
    const before = { ...ORDER, steps: ORDER.steps.slice(0, 3) }
    expect(shown({ ...ORDER, steps, shuffledAs: before.steps })).toEqual(shown(before))
    expect(shown({ ...ORDER, steps })).not.toEqual(shown(before))
  })
})
