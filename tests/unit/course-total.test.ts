import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import type { Assignment, Course } from '../../prisma/generated/client'
import { NO_ALLOWANCE, termsOf } from '../../server/coursework/assignments/terms'
import { courseTotal } from '../../server/grades/scores/course-total'
import { fraction, HUNDRED } from '../../server/grades/scores/fraction'
import { hasPointsToExport } from '../../server/grades/scores/platform-points'
import { scoreAssignment } from '../../server/grades/scores/score'
import { showTotal, showTotals } from '../../server/grades/scores/show-total'

const now = new Date('2030-03-10T12:00:00Z')
const day = (offset: number) => new Date(now.getTime() + offset * 86_400_000)

/** When it is due for the student, or why it does not count. */
const SITUATIONS = {
  due: {},
  open: { assignment: { dueAt: day(1) } },
  extended: { allowance: { dueAt: day(1) } },
  lateDays: { allowance: { lateDays: 3 } },
  unopened: { assignment: { opensAt: day(1), dueAt: day(2) } },
  excused: { allowance: { excused: true } },
  held: {},
  undated: { assignment: { dueAt: null } },
}

interface Paper {
  /** In hundredths, as is `worth`. Null while it has no marks. */
  earned: number | null
  worth: number
  situation: keyof typeof SITUATIONS
  categoryId: string | null
  droppable: boolean
}

function partOf({ earned, worth, situation, categoryId, droppable }: Paper) {
  const { assignment, allowance } = SITUATIONS[situation] as { assignment?: object; allowance?: object }
  const row = { published: true, opensAt: null, dueAt: day(-2), closesAt: null, ...assignment } as Assignment
  const terms = termsOf({ timeZone: 'UTC' } as Course, row, { ...NO_ALLOWANCE, ...allowance })
  const item = { id: 'i', points: 0, written: true, rubric: [{ id: 'a', title: 'A', points: worth / 100 }] }
  const reviews = earned === null ? [] : [{ itemId: 'i', marks: { a: earned / 100 }, answeredAt: null }]
  const score = scoreAssignment([item], terms, { attempts: [], answers: [], reviews, overrides: [] })
  return { score, categoryId, droppable, held: situation === 'held' }
}

const paper = (categoryId: string | null, points: number | null, situation: Paper['situation'] = 'due') =>
  partOf({ earned: points && points * 100, worth: 1000, situation, categoryId, droppable: true })
const category = (id: string, weight: number, dropLowest = 0) => ({ id, name: id, weight, dropLowest })
const rulesOf = (...categories: ReturnType<typeof category>[]) => ({ categories, dropLowest: 0, scale: [] })

describe('weighted categories', () => {
  it('weigh percentages, and share out the weight of an empty one', () => {
    const rules = rulesOf(category('hw', 2), category('exams', 3), category('project', 5))
    const exact = courseTotal([paper('hw', 5), paper('exams', 10), paper(null, 0)], rules, now)
    const { total, categories } = showTotals(exact, rules)
    expect(total).toEqual({ points: 80, maxPoints: 100, percent: 80 })
    expect(categories.map((one) => one.total.share)).toEqual([40, 60, 0])
    expect(exact.standings).toEqual(['counted', 'counted', 'uncategorized'])
  })

  it.each(['open', 'extended', 'lateDays', 'undated'] as const)('spend no drop on %s work', (situation) => {
    const parts = [paper('hw', null, situation), paper('hw', 4), paper('hw', 8)]
    const { standings, soFar } = courseTotal(parts, rulesOf(category('hw', 1, 1)), now)
    expect(standings).toEqual(['counted', 'dropped', 'counted'])
    expect(soFar.standings).toEqual(['not-due', 'dropped', 'counted'])
  })

  it('keep one assignment that is due', () => {
    const parts = [paper('hw', 9), paper('hw', null, 'open')]
    expect(courseTotal(parts, rulesOf(category('hw', 1, 1)), now).standings).toEqual(['counted', 'counted'])
  })

  it('do not take a paper without marks for a zero, in the work so far or in a file for a platform', () => {
    const rules = rulesOf(category('hw', 40), category('exams', 60))
    const parts = [paper('hw', 9), paper('exams', null)]
    expect(showTotals(courseTotal(parts, rules, now), rules)).toMatchObject({
      total: { percent: 36 },
      soFar: { percent: 90 },
    })
    expect(parts.map(({ score }) => hasPointsToExport(score, now))).toEqual([true, false])
  })

  /** In whole numbers, dropping one at a time. Gives the numerator and the denominator of the percentage. */
  function byHand(papers: Paper[], categories: ReturnType<typeof category>[], soFar: boolean) {
    const isDue = (one: Paper) => one.situation === 'due' || (one.situation === 'undated' && one.earned !== null)
    const counts = (one: Paper) =>
      soFar ? isDue(one) && one.earned !== null : !['unopened', 'excused', 'held'].includes(one.situation)
    let [top, bottom, weights] = [0n, 1n, 0n]
    for (const { id, weight, dropLowest } of categories) {
      let kept = papers.filter((one) => one.categoryId === id && counts(one))
      for (let drops = 0; drops < dropLowest && kept.filter(isDue).length > 1; drops++) {
        let worst: Paper | undefined
        for (const one of kept.filter((other) => isDue(other) && other.droppable)) {
          const lead = worst ? (one.earned ?? 0) * worst.worth - (worst.earned ?? 0) * one.worth : -1
          if (lead < 0 || (lead === 0 && one.worth > worst!.worth)) worst = one
        }
        kept = kept.filter((one) => one !== worst)
      }
      if (kept.length === 0) continue
      const earned = BigInt(kept.reduce((sum, one) => sum + (one.earned ?? 0), 0))
      const worth = BigInt(kept.reduce((sum, one) => sum + one.worth, 0))
      const hundredths = BigInt(Math.round(weight * 100))
      top = top * worth + hundredths * earned * bottom
      bottom *= worth
      weights += hundredths
    }
    return [100n * top, bottom * weights]
  }

  it('agree exactly with an independent calculation', () => {
    const situations = ['due', 'due', 'due', 'due', 'due', ...Object.keys(SITUATIONS)] as Paper['situation'][]
    const anyPaper = fc.constantFrom(1, 333, 1000, 2000, 10_050).chain((worth) =>
      fc.record({
        worth: fc.constant(worth),
        earned: fc.option(fc.oneof(fc.integer({ min: 0, max: worth }), fc.constantFrom(0, worth))),
        situation: fc.constantFrom(...situations),
        categoryId: fc.constantFrom('0', '0', '1', '2', null),
        droppable: fc.constantFrom(true, true, false),
      }),
    )
    const anyCategories = fc
      .array(fc.tuple(fc.constantFrom(0, 0.1, 33.33, 40, 60), fc.nat(3)), { minLength: 1, maxLength: 3 })
      .map((list) => list.map(([weight, drops], index) => category(`${index}`, weight, drops)))
    const agrees = fc.property(
      fc.array(anyPaper, { maxLength: 14, size: 'max' }),
      anyCategories,
      (papers, categories) => {
        const exact = courseTotal(papers.map(partOf), { categories, dropLowest: 2, scale: [] }, now)
        for (const sum of [exact, exact.soFar]) {
          const [top, bottom] = byHand(papers, categories, sum !== exact)
          expect(sum.possible).toEqual([bottom === 0n ? 0n : 100n, 1n])
          expect(sum.earned[0] * bottom).toBe(top * sum.earned[1])
        }
      },
    )
    fc.assert(agrees, { seed: 18, numRuns: 400 })
  })
})

describe('a scale of grades', () => {
  const scale = Object.entries({ A: 90, B: 66.64, C: 49.95, F: 0 }).map(([grade, from]) => ({ grade, from }))
  const show = (percent: number) => showTotal({ earned: fraction(percent), possible: HUNDRED }, scale)

  it('judges the exact value', () => {
    expect(show(90)).toMatchObject({ grade: 'A', percent: 90 })
    expect(show(89.96)).toMatchObject({ grade: 'B', percent: 89.96 })
    expect(show(89.9999)).toMatchObject({ grade: 'B', percent: 89.99, points: 89.99 })
    expect(show(66.641)).toMatchObject({ grade: 'B', percent: 66.64 })
    expect(show(75.26)).toMatchObject({ grade: 'B', percent: 75.3 })
  })

  it('never shows a number that belongs to another grade', () => {
    const gradeOf = (percent: number) => scale.find(({ from }) => percent >= from)!.grade
    for (const { from } of scale.slice(0, -1)) {
      for (let step = -120; step <= 120; step++) {
        const { grade, percent, points } = show(from + step / 1000)
        expect([gradeOf(percent), gradeOf(points)]).toEqual([grade, grade])
      }
    }
  })
})
