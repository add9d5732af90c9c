import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { termsOf } from '../../server/assignments/terms'
import { toCsv } from '../../server/scores/csv'
import { scoreAssignment, showItemScore, showScore } from '../../server/scores/score'
import { addCalendarDays, fromCourseTime, lateDayCounter } from '../../server/time'

const zone = 'America/New_York'
const at = (text: string) => fromCourseTime(text, zone)
const dueAt = at('2026-10-31T20:00')

function score(fields: object, attempts: object[], weights = [10]) {
  const terms = termsOf({ timeZone: zone } as any, { dueAt, scoring: 'best', latePenaltyPercent: 10, ...fields } as any)
  const defaults = { itemId: '0', receivedAt: dueAt, verdict: 'wrong-answer', maxPoints: 10 }
  const items = weights.map((points, index) => ({ id: String(index), points }))
  return scoreAssignment(items, terms, attempts.map((one, index) => ({ ...defaults, id: `s${index}`, ...one })) as any)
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

it('keeps formulas as text in CSV', () => {
  expect(toCsv([['=1+1', ' @x', '-2', 'a;=b', 'say "hi", then', null, 7.5]])).toBe(
    `'=1+1,' @x,'-2,"a;=b","say ""hi"", then",,7.5\r\n`,
  )
})
