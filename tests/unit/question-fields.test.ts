import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { makeMessage } from '../../grader/message'
import { fieldSchema } from '../../grader/questions/field'
import { gradeAnswers } from '../../grader/questions/grade-answers'
import { gradeField } from '../../grader/questions/grade-field'
import { distanceToValidOrder } from '../../grader/questions/proof-order'
import { idOf, rightAnswer, showField } from '../../grader/questions/show-field'

const salt = 'salt'
const said = (key: string) => makeMessage(key, `${key}.`)
const make = (kind: string, options: object) =>
  fieldSchema.parse({ kind, name: kind, title: 'T', points: 4, ...options })
const grade = (field, answer, reveal = false) => gradeField(field, answer, { salt, reveal })
const ids = (field, names: string) => [...names].map((name) => idOf(field, { name }, salt))

const number = make('number', { answer: '1/4', mistakes: [{ answer: '4', message: said('inverted') }] })
const formula = make('formula', { answer: 'n(n-1)/(2m)', domains: { n: {}, m: {} } })
const growth = make('growth', { answer: 'n^3', variables: ['n'] })
const text = make('text', { answer: ['Nierówność Markowa', "Markov's inequality"] })
/** 10 and 17 collide. The last step moves 10 on, as a cuckoo table would. */
const trace = [
  { text: 'Insert 10', outcome: '10 is in 1', cells: [['', '10', '', '', '']] },
  { text: 'Insert 24', outcome: '24 is in 3', cells: [['', '10', '', '24', '']] },
  { text: 'Insert 17', outcome: '17 evicts 10', cells: [['10', '17', '', '24', '']] },
]
const table = make('table', { answer: trace[2].cells, trace })
const order = make('order', {
  steps: [
    { name: 'a', text: 'A' },
    { name: 'b', text: 'B', after: ['a'] },
    { name: 'c', text: 'C', after: ['a'] },
    { name: 'd', text: 'D', after: ['b', 'c'] },
    { name: 'x', text: 'X', correct: false, feedback: said('notSo') },
  ],
})
const options = [
  { name: 'a', text: 'A', correct: true, feedback: said('yes') },
  { name: 'b', text: 'B', feedback: said('no') },
  { name: 'c', text: 'C' },
]
const choice = make('choice', { options })
const several = make('choice', { multiple: true, options: options.with(2, { name: 'c', text: 'C', correct: true }) })
const fields = [number, formula, growth, text, table, order, choice]

describe('a number', () => {
  it.each(['1/4', '0.25', '0,25', '25%', '2^-2'])('may be typed as %s', (typed) => {
    expect(grade(number, typed)).toMatchObject({ id: 'number', passed: true, points: 4 })
  })

  it('names the mistake in any spelling, and the answer only when it is revealed', () => {
    expect(grade(number, '8/2')).toMatchObject({ verdict: 'wrong-answer', points: 0, messageKey: 'inverted' })
    expect(JSON.stringify(grade(number, '0.3'))).not.toContain('1/4')
    expect(grade(number, '0.3', true).counterexample?.expected).toBe('1/4')
  })

  it('passes up to its tolerance', () => {
    const rough = make('number', { answer: '1/3', tolerance: { absolute: '0.005' } })
    expect(['0.33', '0.34'].map((typed) => grade(rough, typed).passed)).toEqual([true, false])
  })
})

it('shows where a formula differs, and the right value only when it is revealed', () => {
  expect(grade(formula, 'C(n,2)/m').passed).toBe(true)
  expect(grade(formula, 'n^2/(2m)').messageParams).toEqual({ at: 'n = 1, m = 1', given: '1/2' })
  expect(grade(formula, 'n^2/(2m)').notes).toBeUndefined()
  expect(grade(formula, 'n^2/(2m)', true).notes?.[0].params).toEqual({ expected: '0' })
})

it('plots a wrong growth in a way that does not tell by how much it is wrong', () => {
  expect(grade(growth, 'O(5n^3 + n)').passed).toBe(true)
  expect(grade(growth, 'n^4').messageKey).toBe('question.growsTooFast')
  const [near, far] = ['n^2', 'n^3'].map((answer) => make('growth', { answer, variables: ['n'] }))
  expect(grade(near, 'n')).toMatchObject({
    messageKey: 'question.growsTooSlowly',
    counterexample: { views: [{ kind: 'plot' }] },
  })
  expect(grade(near, 'n')).toEqual(grade(far, 'n'))
  expect(grade(near, 'n', true).counterexample?.views).not.toEqual(grade(far, 'n', true).counterexample?.views)
})

it('compares a text without case, accents and spacing, unless it is exact', () => {
  for (const typed of [' nierownosc  MARKOWA', 'Markov’s inequality']) expect(grade(text, typed).passed).toBe(true)
  expect(grade(text, 'Markov').passed).toBe(false)
  expect(grade({ ...text, exact: true }, "markov's inequality").passed).toBe(false)
})

it.each([
  ['P ≠ NP', 'p≠np', 'P = NP'],
  ['x ∉ S', 'X∉S', 'x ∈ S'],
  ['2³', '2^3', '23'],
  ['a-b', 'a − b', 'ab'],
  ['Schwartz–Zippel', 'schwartz zippel', 'Schwartz'],
])('keeps what the signs of the text %s mean', (answer, same, other) => {
  const signs = make('text', { answer: [answer] })
  expect([same, other].map((typed) => grade(signs, typed).passed)).toEqual([true, false])
})

describe('a table', () => {
  it('reads numbers, and takes a dash for an empty slot but not a 0', () => {
    expect(grade(table, ['10', ' 17 ', '-', '24.0', '']).passed).toBe(true)
    expect(grade(table, ['10', '17', '0', '24', '']).messageKey).toBe('question.untouchedCell')
  })

  it('blames the step that evicts, and not the one that first filled the cell', () => {
    const check = grade(table, ['', '10', '17', '24', ''])
    expect(check.messageParams).toEqual({ step: '3' })
    const { steps, broken } = check.counterexample!.replay!
    expect(steps.map((step) => step.text)).toEqual(['Insert 10', '10 is in 1', 'Insert 24', '24 is in 3', 'Insert 17'])
    expect(broken).toBe(4)
  })

  it('tells nothing of the wrong step or a later one, until it is revealed', () => {
    const answer = ['', '', '', '', '1']
    expect(JSON.stringify(grade(table, answer))).not.toMatch(/17|"24"|is in 3|"bad"/)
    expect(JSON.stringify(grade(table, answer, true))).toContain('17 evicts 10')
  })

  it('marks only the first wrong cell, if it has no trace', () => {
    const { counterexample, notes } = grade({ ...table, trace: [] }, ['10', '24', '', '17', ''])
    expect(counterexample?.views[0].rows[0].cells).toEqual(['10', { value: '24', tone: 'bad' }, null, '17', null])
    expect(notes?.[0].params.cell).toBe('2')
  })

  it('gives partial credit for filled cells only', () => {
    const partial = { ...table, partial: true }
    expect(grade(partial, ['10', '', '', '24', '5']).points).toBe(2)
    expect(grade(partial, ['', '', '', '', '']).points).toBe(0)
  })

  it('gives a cell less work than a number, and enough for a small calculation', () => {
    expect(grade(table, ['ceil(log 1000)', '√289', '', '4!', '']).passed).toBe(true)
    const costly = '10 * 3000!/3000!'
    expect(grade(make('number', { answer: '10' }), costly).passed).toBe(true)
    expect(grade(table, [costly, '17', '', '24', '']).messageKey).toBe('formula.tooCostly')
  })

  it.each([
    [['9, 5', '3'], '1'],
    [['3, 5, 9', ''], '2'],
    [['5, 3', '9'], '3'],
    [['9, 5, 3, 1', ''], '3'],
  ])('blames for the chains %j step %s', (answer, step) => {
    const trace = ['3', '5, 3', '9, 5, 3'].map((chain) => ({ text: 'Insert', cells: [[chain, '']] }))
    const chains = make('table', { holds: 'list', answer: trace[2].cells, trace })
    expect(grade(chains, answer).messageParams).toEqual({ step })
  })

  it('holds chains in several rows', () => {
    const chains = make('table', { holds: 'list', answer: [['3, 10'], ['']] })
    expect(grade(chains, [['[3 → 10]'], ['[]']]).passed).toBe(true)
    expect(grade(chains, [['3 --> 10 => NIL'], ['null']]).passed).toBe(true)
    for (const chain of ['10, 3', '310']) expect(grade(chains, [[chain], ['']]).passed).toBe(false)
  })
})

describe('an order', () => {
  it.each([
    ['abcd', 4, undefined],
    ['acbd', 4, undefined],
    ['abc', 3, 'question.unfinished'],
    ['abxcd', 3, '3'],
    ['dabc', 2, '1'],
    ['dcba', 0, '1'],
  ])('of the steps %s earns %d', (names, points, told) => {
    const check = grade(order, ids(order, names))
    expect([check.points, check.messageParams?.step ?? check.messageKey]).toEqual([points, told])
  })

  it('tells a false step from an early one only when it is revealed', () => {
    expect(grade(order, ids(order, 'ax')).message).toBe(grade(order, ids(order, 'ad')).message)
    expect(grade(order, ids(order, 'ax')).notes).toBeUndefined()
    expect(grade(order, ids(order, 'ax'), true).notes?.map(({ key }) => key)).toEqual(['question.falseStep', 'notSo'])
  })

  it('is as far from a valid one as trying them all shows', () => {
    const orders = (left, done: string[] = []): string[][] =>
      left.length === 0
        ? [done]
        : left
            .filter(({ after }) => after.every((name) => done.includes(name)))
            .flatMap((step) =>
              orders(
                left.filter((other) => other !== step),
                [...done, step.name],
              ),
            )
    const common = (a: string[], b: string[]): number => {
      if (a.length === 0 || b.length === 0) return 0
      return a[0] === b[0] ? 1 + common(a.slice(1), b.slice(1)) : Math.max(common(a.slice(1), b), common(a, b.slice(1)))
    }
    const names = [...'abcde']
    const premises = fc.tuple(...names.map((_, index) => fc.subarray(names.slice(0, index))))
    const property = fc.property(premises, fc.shuffledSubarray([...names, 'x']), (after, chosen) => {
      const proof = names.map((name, index) => ({ name, correct: true, after: after[index] }))
      const steps = [...proof, { name: 'x', correct: false, after: [] }]
      const least = Math.min(...orders(proof).map((valid) => 5 + chosen.length - 2 * common(valid, chosen)))
      const chosenSteps = chosen.map((name) => steps.find((step) => step.name === name)!)
      expect(distanceToValidOrder(chosenSteps, steps)).toBe(least)
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  it('is never listed so that it passes as it stands', () => {
    const proof = make('order', { steps: order.steps.slice(0, 3) })
    for (let seed = 0; seed < 50; seed++) {
      const listed = showField(proof, `${seed}`).steps.map(({ id }) => id)
      expect(gradeField(proof, listed, { salt: `${seed}` }).passed).toBe(false)
    }
  })
})

describe('a choice', () => {
  it("gives the chosen option's feedback, and of several options none until it is revealed", () => {
    expect(grade(choice, ids(choice, 'a')[0])).toMatchObject({ passed: true, notes: [{ key: 'yes' }] })
    expect(grade(choice, ids(choice, 'b'))).toMatchObject({ passed: false, messageKey: 'no' })
    expect(grade(several, ids(several, 'ca')).passed).toBe(true)
    for (const names of ['a', 'abc']) {
      expect(grade(several, ids(several, names))).toMatchObject({ points: 0, messageKey: 'question.wrongOptions' })
      expect(grade(several, ids(several, names)).notes).toBeUndefined()
    }
    expect(grade(several, ids(several, 'ab'), true).notes?.map(({ key }) => key)).toEqual(['yes', 'no'])
  })

  it('looks the same whichever option is right, and however the author lists them', () => {
    const other = make('choice', { options: options.map((one) => ({ ...one, correct: one.name === 'b' })).reverse() })
    const places = new Set()
    for (let seed = 0; seed < 20; seed++) {
      const shown = showField(choice, `${seed}`)
      expect(showField(other, `${seed}`)).toEqual(shown)
      places.add(shown.options.findIndex(({ id }) => id === rightAnswer(choice, `${seed}`)))
    }
    expect(places.size).toBe(3)
  })
})

describe('all answers together', () => {
  const right = Object.fromEntries(fields.map((field) => [field.name, rightAnswer(field, salt)]))
  const report = (source: string) => gradeAnswers(fields, source, { question: 'quiz/q', seed: '1', salt })
  const withChanges = (changes: object) => report(JSON.stringify({ ...right, ...changes }))

  it('earn all points, and a missing one costs only its own', () => {
    expect(withChanges({})).toMatchObject({ exercise: 'quiz/q', verdict: 'accepted', points: 28, maxPoints: 28 })
    const { verdict, points, checks } = withChanges({ number: undefined, table: [] })
    expect([verdict, points, checks[0].messageKey]).toEqual(['wrong-answer', 20, 'question.blank'])
  })

  it.each([
    [{ number: 0.25 }, 'in double quotes'],
    [{ number: '1/0' }, 'zero'],
    [{ formula: 'n/z' }, 'z'],
    [{ text: 'x'.repeat(201) }, 'at most 200'],
    [{ table: ['10'] }, 'list of 5 texts'],
    [{ table: ['', '', '1/0', '', ''] }, 'zero'],
    [{ order: 'a' }, 'ids of steps'],
    [{ order: ['a'] }, '“a”'],
    [{ order: ids(order, 'aa') }, 'twice'],
    [{ choice: ids(choice, 'ab') }, 'one option'],
  ])('are unreadable with %j, also beside a wrong one', (changes, cause) => {
    const { verdict, checks } = withChanges({ growth: 'n', ...changes })
    expect(verdict).toBe('compile-error')
    expect(checks.filter((check) => check.verdict === 'compile-error')).toMatchObject([
      { id: Object.keys(changes)[0], message: expect.stringContaining(cause) },
    ])
  })

  it.each([
    ['{"number": ', 'not valid JSON'],
    ['[]', 'a JSON object'],
    ['{"__proto__": "1"}', 'no field “__proto__”'],
    [`${' '.repeat(65_535)}{}`, '64 KiB'],
  ])('are refused as a whole, case %#', (source, cause) => {
    const refused = { verdict: 'compile-error', points: 0, message: expect.stringContaining(cause) }
    expect(report(source).checks).toMatchObject(fields.map(() => refused))
  })

  it('get a report whatever JSON they are', () => {
    const answer = fc.oneof(fc.jsonValue(), fc.array(fc.string(), { minLength: 5, maxLength: 5 }))
    const property = fc.property(answer, (value) => {
      const source = JSON.stringify(Object.fromEntries(fields.map(({ name }) => [name, value])))
      expect(report(source).checks.map(({ passed }) => passed)).toEqual(fields.map(() => false))
    })
    fc.assert(property, { seed: 1, numRuns: 200 })
  })
})

it.each([
  [
    'order',
    {
      steps: [
        { name: 'a', text: 'A', after: ['b'] },
        { name: 'b', text: 'B', after: ['a'] },
      ],
    },
    'a cycle',
  ],
  [
    'order',
    {
      steps: [
        { name: 'a', text: 'A', after: ['z'] },
        { name: 'b', text: 'B' },
      ],
    },
    'no true step',
  ],
  ['choice', { options: options.slice(1) }, 'none is correct'],
  ['choice', { options: [options[0], { name: 'b', text: 'A' }] }, 'cannot be told apart'],
  ['table', { answer: [['1', '2'], ['3']] }, 'the same size'],
  ['table', { answer: [] }, 'Too small'],
])('refuses a faulty %s, case %#', (kind, faulty, problem) => {
  expect(() => make(kind, faulty)).toThrow(problem)
})
