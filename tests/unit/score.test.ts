import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { termsOf } from '../../server/coursework/assignments/terms'
import { courseTotal } from '../../server/grades/scores/course-total'
import { toCsv } from '../../server/grades/scores/csv'
import { scoreAssignment, showItemScore, showScore } from '../../server/grades/scores/score'
import { addCalendarDays, fromCourseTime, lateDayCounter } from '../../server/base/time'

const zone = 'America/New_York'
const at = (text: string) => fromCourseTime(text, zone)
const dueAt = at('2026-10-31T20:00')

function score(fields: object, attempts: object[], weights = [10], { rubric = [], ...manual }: any = {}) {
  const terms = termsOf({ timeZone: zone } as any, { dueAt, scoring: 'best', latePenaltyPercent: 10, ...fields } as any)
  const defaults = { itemId: '0', receivedAt: dueAt, verdict: 'wrong-answer', maxPoints: 10 }
  const items = weights.map((points, index) => ({ id: String(index), points, rubric }))
  const given = attempts.map((one, index) => ({ ...defaults, id: `s${index}`, ...one })) as any
  return scoreAssignment(items, terms, { attempts: given, answers: [], reviews: [], overrides: [], ...manual })
}

describe('late days', () => {
  it.each([
    ['2026-10-31T20:00:00', 0],
    ['2026-10-31T20:00:00.001', 1],
    ['2026-11-01T19:30', 1],
    ['2026-11-01T20:00', 1],
    ['2026-11-01T20:01', 2],
    ['2027-10-31T20:00', 365],
  ])('%s is %i late when the clocks go back in between', (received, days) => {
    expect(lateDayCounter(dueAt, zone)(at(received))).toBe(days)
  })

  it('has a day of 23 hours when the clocks go forward', () => {
    expect(lateDayCounter(at('2026-03-07T20:00'), zone)(at('2026-03-08T20:30'))).toBe(2)
  })

  it('is the first day whose end is not before the receipt', () => {
    const property = fc.property(fc.integer({ min: 1, max: 400 * 24 * 60 }), (minutes) => {
      const received = new Date(dueAt.getTime() + minutes * 60_000)
      const days = lateDayCounter(dueAt, zone)(received)
      return addCalendarDays(dueAt, days - 1, zone) < received && received <= addCalendarDays(dueAt, days, zone)
    })
    fc.assert(property, { seed: 1 })
  })
})

describe('a score', () => {
  const late = at('2026-11-01T19:30')

  it('explains itself', () => {
    expect(showItemScore(score({}, [{ points: 8, receivedAt: late }]).items[0])).toMatchObject({
      points: 7.2,
      percent: 72,
      counted: { points: 8, maxPoints: 10, daysLate: 1, penaltyPercent: 10 },
    })
  })

  it('takes the best after the penalty, which stops at everything', () => {
    const muchLater = { points: 10, receivedAt: at('2026-12-31T00:00') }
    expect(score({}, [{ points: 9.5 }, { points: 10, receivedAt: late }]).items[0].counted!.id).toBe('s0')
    expect(showScore(score({}, [muchLater])).points).toBe(0)
  })

  it('does not mark a student late for sending the same again', () => {
    const { items } = score({ latePenaltyPercent: 0 }, [{ points: 8 }, { points: 8, receivedAt: late }])
    expect(items[0].daysLate).toBe(0)
  })

  it('counts neither a platform error nor what is still being graded', () => {
    const attempts = [{ points: 9 }, { points: 4 }, { points: 0, verdict: 'platform-error' }, { verdict: null }]
    const shown = showItemScore(score({ scoring: 'last' }, attempts).items[0])
    expect(shown).toMatchObject({ points: 4, attempts: 3, pending: 1 })
  })

  it('adds exactly', () => {
    const thirds = ['0', '1', '2'].map((itemId) => ({ itemId, points: 1, maxPoints: 3 }))
    expect(score({}, thirds, [0.1, 0.1, 0.1])).toMatchObject({ earned: [1n, 10n], possible: [3n, 10n] })
  })

  it('is never rounded up to full marks', () => {
    expect(showScore(score({}, [{ points: 9996, maxPoints: 10_000 }]))).toEqual({
      points: 9.99,
      maxPoints: 10,
      percent: 99.9,
    })
    expect(showScore(score({}, [{ points: 2, maxPoints: 3 }]))).toMatchObject({ points: 6.67, percent: 66.7 })
    expect(showScore(score({}, [{ points: 10 }], [0]))).toEqual({ points: 0, maxPoints: 0, percent: 0 })
  })
})

describe('manual points', () => {
  const late = at('2026-11-01T19:30')
  const rubric = [
    { id: 'idea', title: 'Idea', points: 3 },
    { id: 'constructor', title: 'Rigour', points: 2 },
  ]
  const marked = (attempt: object, review: object, overrides: object[] = []) =>
    showItemScore(score({}, [attempt], [10], { rubric, reviews: [{ itemId: '0', ...review }], overrides }).items[0])

  it('lose as much for lateness as the code that they are for', () => {
    expect(marked({ points: 8, receivedAt: late }, { marks: { idea: 3 }, answeredAt: null })).toMatchObject({
      points: 9.9,
      maxPoints: 15,
      manual: { points: 3, maxPoints: 5, penaltyPercent: 10 },
    })
  })

  it('go by the written answer’s own time of receipt', () => {
    expect(marked({ points: 8 }, { marks: { idea: 3 }, answeredAt: late }).points).toBe(10.7)
    expect(marked({ points: 8, receivedAt: late }, { marks: { idea: 3 }, answeredAt: dueAt }).points).toBe(10.2)
  })

  it('follow the rubric as it is now', () => {
    expect(marked({ points: 0 }, { marks: { idea: 7, removed: 4 }, answeredAt: dueAt }).points).toBe(3)
  })

  it('give way to an override, which is final', () => {
    const overrides = [{ itemId: '0', points: 14, reason: 'Oral exam' }]
    const shown = marked({ points: 1, receivedAt: late }, { marks: {}, answeredAt: late }, overrides)
    expect(shown).toMatchObject({ points: 14, maxPoints: 15, override: { reason: 'Oral exam' } })
    expect(marked({ points: 1 }, { marks: {} }, [{ ...overrides[0], points: 40 }])).toMatchObject({
      points: 15,
      percent: 100,
    })
  })
})

describe('a course total', () => {
  const part = (points: number, weight: number, rest = {}) => ({
    score: score({ published: true }, [{ points }], [weight]),
    droppable: true,
    categoryId: null,
    ...rest,
  })
  const dropping = (dropLowest: number) => ({ dropLowest, categories: [], scale: [] })

  it('drops the lowest percentage, and of two alike the heavier', () => {
    const { standings, ...sum } = courseTotal(
      [part(5, 10), part(5, 40), part(6, 1), part(0, 10, { droppable: false })],
      dropping(1),
      dueAt,
    )
    expect(standings).toEqual(['counted', 'dropped', 'counted', 'counted'])
    expect(showScore(sum)).toMatchObject({ points: 5.6, maxPoints: 21 })
  })

  it('never drops everything, nor wastes a drop on what does not count', () => {
    const parts = [part(0, 0), part(0, 10, { held: true }), part(3, 10), part(9, 10)]
    expect(courseTotal(parts, dropping(5), dueAt).standings).toEqual(['counted', 'held', 'dropped', 'counted'])
  })
})

it('keeps formulas as text in CSV', () => {
  expect(toCsv([['=1+1', ' @x', '-2', 'a;=b', 'say "hi", then', null, 7.5]])).toBe(
    `'=1+1,' @x,'-2,"a;=b","say ""hi"", then",,7.5\r\n`,
  )
})
