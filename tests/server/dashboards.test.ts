import { describe, expect, it, vi } from 'vitest'
import { commentOnMistake } from '../../server/grades/dashboards/comment-on-mistake'
import { getDashboard } from '../../server/grades/dashboards/get-dashboard'
import { getHelpLists } from '../../server/grades/dashboards/get-help-lists'
import { getMistakes } from '../../server/grades/dashboards/get-mistakes'
import { getStatistics } from '../../server/grades/dashboards/get-statistics'
import { listScopes } from '../../server/grades/dashboards/scope'
import { loadSubmissions } from '../../server/grades/scores/load-submissions'
import { compareClass } from '../../server/grades/similarity/compare-class'
import { findLeads } from '../../server/grades/similarity/find-leads'
import { hashesOf, readerFor } from '../../server/grades/similarity/fingerprints'
import { getPair } from '../../server/grades/similarity/get-pair'
import { getSimilarity } from '../../server/grades/similarity/get-similarity'
import { findPassages } from '../../server/grades/similarity/passages'
import { tokenize } from '../../server/grades/similarity/tokenize'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, PARTLY_RIGHT, refused, RIGHT, WRONG } from '../support/course'
import { lockWork } from '../../server/coursework/work/lock-work'

const ORIGINAL = `export function double(n: number): number {
  const parts = []
  for (let i = 0; i < Math.abs(n); i++) {
    if (parts.length % 2 === 0) parts.push([i, 'even'])
    else parts.unshift([i * 2, 'odd'])
  }
  let total = parts.reduce((sum, part) => sum + (part.length > 1 ? 2 : 0), 0)
  while (total > 2 * Math.abs(n)) total -= 1
  return n < 0 ? -total : total
}`
const DISGUISED = `\uFEFF// All my own work.\r
export function double(x: number): number\r
{\r
\tlet bits = [];\r
\tfor (var k = 0; k < Math.abs(x); k++)\r
\t\tif (bits.length % 2 == 0) { bits.push([k, "a",]); } /* so */ else { bits.unshift([k*2, "b"]); }\r
\tvar résultat = bits.reduce((s, b) => s + (b.length > 1 ? 2 : 0), 0);\r
\twhile (résultat > 2*Math.abs(x)) { résultat -= 1; }\r
\treturn x < 0 ? -résultat : résultat;\r
}`
const UNRELATED = `export function double(n: number): number {
  let [bit, carry, out] = [1, 0, 0]
  do {
    out |= (n & bit) << 1
    carry ^= out >>> 31
    bit <<= 1
  } while (bit !== 0 && !Number.isNaN(carry))
  switch (typeof out) {
    case 'number': return out | 0
    default: throw new Error(String(out) + '?')
  }
}`
const PYTHON = `def double(n):
    parts = [(i, i % 2) for i in range(abs(n)) if i >= 0]
    total = sum(2 for left, right in parts if left is not None and right in (0, 1))
    while total > 2 * abs(n):
        total -= max(1, len(parts) // 100)
    return -total if n < 0 else total
`
const PYTHON_DISGUISED = `def double(x):
  """Doubles x.

  Isn't that "nice"?"""
  ps = [
    (k, k%2)  # pairs
    for k in range(abs(x)) if k>=0
  ]
  t = sum(2 for a, b in ps if a is not None \\
     and b in (0, 1,))
  while t > 2*abs(x): t -= max(1, len(ps)//100)
  return -t if x<0 else t`

describe('comparing programs', () => {
  const program = (source: string, index: number, language = 'typescript', starter = '') => ({
    author: { userId: `${index}`, submissionId: `${index}` },
    hashes: hashesOf(readerFor(language, starter)(source)),
  })
  async function pairs(sources: string[], language?: string, starter?: string) {
    const programs = sources.map((source, index) => program(source, index, language, starter))
    const { leads } = await findLeads(programs, [])
    return leads.map(({ left, right, percent }: any) => [left.userId, right.userId, percent])
  }

  it('sees through names, comments and layout, in both languages', async () => {
    expect(await pairs([ORIGINAL, UNRELATED, DISGUISED])).toEqual([['0', '2', 100]])
    expect(await pairs([PYTHON, PYTHON_DISGUISED], 'python')).toEqual([['0', '1', 100]])
  })

  it('finds a copy inside padding, and marks only its lines', async () => {
    const padded = `${UNRELATED}\n${DISGUISED}`
    // Winnowing may sample the first passages differently.
    expect(await pairs([ORIGINAL, padded])).toEqual([['0', '1', expect.toSatisfy((percent) => percent > 90)]])
    const [left, right] = [ORIGINAL, padded].map((source) => tokenize(source, 'typescript'))
    expect(findPassages(left, right, new Set())).toEqual([
      { left: [1, 2, 3, 4, 5, 7, 8, 9], right: [14, 16, 17, 18, 19, 20, 21], common: false },
    ])
    expect(findPassages(left, right, new Set(hashesOf(left)))).toMatchObject([{ common: true }])
  })

  it('ignores starter code, even renamed, and programs too short to tell', async () => {
    const sources = [`${ORIGINAL}\n${RIGHT}`, `${DISGUISED}\n${WRONG}`]
    expect(await pairs(sources)).toHaveLength(1)
    expect(await pairs(sources, 'typescript', ORIGINAL)).toEqual([])
    expect(await pairs([RIGHT, RIGHT, '', ''])).toEqual([])
  })

  it('discounts what most of the class shares, but not against a published solution', async () => {
    const sources = [...Array(6).fill(ORIGINAL), `${ORIGINAL}\n${UNRELATED}`, `${DISGUISED}\n${UNRELATED}`]
    expect(await pairs(sources)).toEqual([['6', '7', 100]])
    const published = [{ solution: 'a.ts', hashes: program(DISGUISED, 0).hashes }]
    const programs = sources.map((source, index) => program(source, index))
    const { leads } = await findLeads(programs, published)
    expect(leads.filter(({ right }) => 'solution' in right)).toHaveLength(8)
  })

  it('keeps a few leads for each of 2,000 students, and lets other work run meanwhile', async () => {
    const kinds = [ORIGINAL, UNRELATED].map((source) => program(source, 0).hashes)
    const programs = Array.from({ length: 2000 }, (_, index) => ({ ...program('', index), hashes: kinds[index % 2] }))
    let ranMeanwhile = false
    setImmediate(() => (ranMeanwhile = true))
    const { leads } = await findLeads(programs, [])
    expect(ranMeanwhile).toBe(true)
    expect(leads.length).toBeLessThanOrEqual(3 * 2000)
    expect(new Set(leads.flatMap(({ left, right }: any) => [left.userId, right.userId])).size).toBe(2000)
  })

  it('reads any text that can be submitted', () => {
    for (const piece of ['"', '/*', '`', "'''", '\\', '\0', '\ud800', '(', '"\\', ' ', 'a=1;']) {
      for (const language of ['typescript', 'python']) {
        expect(tokenize(piece.repeat(2 ** 18 / piece.length), language).length).toBeLessThanOrEqual(10_000)
      }
    }
    expect(tokenize(`"${'a'.repeat(2 ** 18)}`, 'python')).toEqual([{ text: 'text', line: 1 }])
  })
})

onEachDatabase((world) => {
  /** Sections A and B, and an assistant limited to A. `record` stores a result without running the grader. */
  async function makeClass(fields = {}) {
    const { ctx } = world
    const made = await makeCourse(ctx, fields)
    const { courseId, enrol } = made
    await ctx.db.enrolment.deleteMany({ where: { userId: made.student.id } })
    const a = await ctx.db.section.create({ data: { courseId, name: 'A' } })
    const b = await ctx.db.section.create({ data: { courseId, name: 'B' } })
    const limits = { limitedToSections: true, assistedSections: { create: { sectionId: a.id } } }
    const assistant = await enrol('assistant', {}, limits)
    const item = await ctx.db.assignmentItem.findFirstOrThrow({ where: { assignment: { courseId }, position: 0 } })
    const add = (name: string, section = a) => enrol('student', { name }, { sectionId: section.id })
    async function record({ id: userId }: { id: string }, points: number | null, more = {}, source = '') {
      const failure = { verdict: 'wrong-answer', failedCheck: 'negative', messageKey: 'kit.wrongResult' }
      const result =
        points === null ? {} : { points, maxPoints: 10, ...(points < 10 ? failure : { verdict: 'accepted' }) }
      const data = {
        workId: (await lockWork(ctx, item, userId)).id,
        userId,
        itemId: item.id,
        packVersionId: item.packVersionId,
        language: 'typescript',
        seed: '1',
        priority: 0,
        receivedAt: ctx.now(),
        ...result,
        ...more,
        source: { create: { sourceJson: JSON.stringify(source) } },
      }
      return (await ctx.db.submission.create({ data })).id
    }
    const scope = { course: made.course, assignment: 'week1' }
    return { ...made, ctx, scope, a, b, assistant, item, add, record }
  }
  const WRITTEN = { kind: 'text', language: 'markdown', status: 'done', seed: null, packVersionId: null }
  const names = (rows: any[]) => rows.map(({ student }) => student.name)

  it('groups students by their newest mistake, and comments to a group within the actor’s sections', async () => {
    const { ctx, scope, teacher, assistant, b, add, record, submitAndGrade } = await makeClass()
    const [ann, bob, cat, dan] = [await add('Ann'), await add('Bob', b), await add('Cat'), await add('Dan')]
    const example = await submitAndGrade(ann, PARTLY_RIGHT)
    await record(ann, 0, { verdict: 'platform-error' })
    await record(ann, null)
    const bobs = await record(bob, 8)
    await record(cat, 8)
    await submitAndGrade(cat, 'export const double = (')
    await record(dan, 10)
    await record(dan, 8)

    const { rows } = await getMistakes(ctx, teacher, scope)
    expect(rows).toMatchObject([
      { students: 2, check: { en: 'Doubles negative numbers' }, some: [{ name: 'Ann' }, { name: 'Bob' }] },
      { students: 1, check: null, verdict: 'compile-error', messageKey: expect.stringMatching(/^guest\.syntax/) },
    ])
    expect(rows[0].example).toMatchObject({ submissionId: example, message: { key: 'kit.wrongResult' } })
    expect((await getMistakes(ctx, teacher, { ...scope, exercise: 'practice/negate' })).rows).toEqual([])
    const group = { ...scope, mistake: rows[0].id, body: 'Mind the sign.' }
    expect(names((await getDashboard(ctx, teacher, group)).rows)).toEqual(['Ann', 'Bob'])

    const commented = async () =>
      (await ctx.db.comment.findMany({ where: { body: group.body } })).map(({ submissionId }) => submissionId).sort()
    expect(await commentOnMistake(ctx, assistant, group)).toEqual({ count: 1 })
    expect(await commented()).toEqual([example])
    expect(await commentOnMistake(ctx, teacher, { ...group, section: b.id })).toEqual({ count: 1 })
    expect(await commented()).toEqual([example, bobs].sort())
    expect(await commentOnMistake(ctx, teacher, { ...group, mistake: 'gone' })).toEqual({ count: 0 })
  })

  it('lists who is stuck and who has not started, without the excused', async () => {
    const { ctx, scope, teacher, item, add, record } = await makeClass({ attemptLimit: 5 })
    const tries = {
      Flat: [4, 4, 2, 4],
      Rising: [0, 0, 0, 2],
      Spent: [1, 2, 3, 4, 5],
      Done: [0, 0, 0, 10],
      Queued: [null],
    }
    for (const [name, results] of Object.entries(tries)) {
      const student = await add(name)
      for (const points of results) await record(student, points)
    }
    const [drafter, excused, writer] = [await add('Drafter'), await add('Excused'), await add('Writer')]
    await add('Idle')
    const draft = { language: 'python', sourceJson: '""', revision: 1, updatedAt: ctx.now() }
    await ctx.db.draft.create({ data: { ...draft, userId: drafter.id, itemId: item.id } })
    await ctx.db.excusal.create({ data: { userId: excused.id, assignmentId: item.assignmentId } })
    await record(writer, null, WRITTEN)

    const { stuck, notStarted } = await getHelpLists(ctx, teacher, scope)
    expect(stuck.rows).toMatchObject([
      { student: { name: 'Flat' }, attempts: 4, withoutGain: 3, outOfAttempts: false },
      { student: { name: 'Spent' }, attempts: 5, withoutGain: 0, outOfAttempts: true },
    ])
    expect(notStarted.rows).toMatchObject([
      { student: { name: 'Drafter' }, hasDraft: true },
      { student: { name: 'Idle' }, hasDraft: false },
    ])
  })

  it('counts a student with only a written answer as started, in the statistics as in the help lists', async () => {
    const { ctx, scope, teacher, add, record } = await makeClass()
    await record(await add('Writer'), null, WRITTEN)
    await add('Idle')
    expect(await getStatistics(ctx, teacher, scope)).toMatchObject({ students: 2, started: 1, meanPercent: null })
    expect(names((await getHelpLists(ctx, teacher, scope)).notStarted.rows)).toEqual(['Idle'])
    expect((await getDashboard(ctx, teacher, scope)).rows[1].cells[0]).toMatchObject({ attempts: 0, pending: 0 })
  })

  it('counts scores, attempts and activity, by section and from each student’s own deadline', async () => {
    const due = { dueAt: '2026-03-20T12:00Z', latePenaltyPercent: 10 }
    const { ctx, scope, teacher, b, item, add, record } = await makeClass(due)
    const [ann, bob, cat, dan] = [await add('Ann'), await add('Bob'), await add('Cat', b), await add('Dan', b)]
    await add('Eve', b)
    const at = (time: string) => ({ receivedAt: new Date(`2026-03-${time}Z`) })
    const dueAt = new Date('2026-03-25T12:00Z')
    await ctx.db.extension.create({ data: { assignmentId: item.assignmentId, userId: dan.id, dueAt } })
    await record(ann, 0, at('01T12:00'))
    await record(ann, 10, at('20T12:00'))
    await record(bob, 10, at('20T12:00:00.001'))
    await record(cat, 9.999, at('20T09:30'))
    await record(dan, 2, at('23T11:00'))

    const all = await getStatistics(ctx, teacher, scope)
    expect(all.exercises[0]).toMatchObject({
      scores: [0, 0, 1, 0, 0, 0, 0, 0, 0, 2, 1],
      attempts: [1, 1, 0, 0, 0, 0],
      unsolved: 2,
    })
    // Of 15 points: 2, 9, 9.999 and 10.
    expect(all.scores).toEqual([0, 1, 0, 0, 0, 0, 3, 0, 0, 0, 0])
    expect(all.sections).toEqual([
      { name: 'A', students: 2, started: 2, solvedAll: 0, meanPercent: 63.3 },
      { name: 'B', students: 3, started: 2, solvedAll: 0, meanPercent: 40 },
    ])
    expect(all.activity).toMatchObject({ late: 1, days: [2, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1] })
    expect(all.activity.hours.slice(0, 4)).toEqual([1, 0, 1, 0])
    expect(await getStatistics(ctx, teacher, { ...scope, section: b.id })).toMatchObject({
      students: 3,
      meanPercent: 40,
    })
  })

  it('loads attempts exactly as they are stored', async () => {
    const { ctx, item, add, record } = await makeClass()
    const ann = await add('Ann')
    for (const time of ['1970-01-01T00:00:00.001Z', '2026-11-01T05:59:59.999Z', '8999-12-31T23:59:59.007Z']) {
      await record(ann, 0.1 + 0.2, { receivedAt: new Date(time), messageKey: 'a"\\\n,ż' })
    }
    await record(ann, null)
    const [none, { attempts }] = await loadSubmissions(ctx, [item.id], [item.id, ann.id])
    expect(none).toEqual({ attempts: [], answers: [] })
    const stored = await ctx.db.submission.findMany({ where: { userId: ann.id }, orderBy: { sequence: 'asc' } })
    expect(stored).toMatchObject(attempts)
    expect(Object.keys(attempts[0])).toHaveLength(10)
  })

  it('pages and searches the grid, and counts the whole class on every page', async () => {
    const { ctx, scope, courseId, teacher, add, record } = await makeClass()
    const data = Array.from({ length: 60 }, (_, index) => ({ name: `Student ${index}` }))
    const users = await ctx.db.user.createManyAndReturn({ data })
    await ctx.db.enrolment.createMany({ data: users.map(({ id }) => ({ courseId, userId: id, role: 'student' })) })
    await record(await add('Łucja'), 10)
    const last = await getDashboard(ctx, teacher, { ...scope, page: 99 })
    expect(last).toMatchObject({ page: 2, pages: 2, students: 61, exercises: [{ solved: 1 }, { solved: 0 }] })
    expect(last.rows).toHaveLength(11)
    expect(names((await getDashboard(ctx, teacher, { ...scope, search: 'lucja' })).rows)).toEqual(['Łucja'])
  })

  it('pairs the submissions that count, and shows an assistant nothing of other sections', async () => {
    const { ctx, scope, ref, teacher, assistant, b, add, record } = await makeClass()
    world.setTime('2026-01-01T00:00Z')
    const [ann, bob, cat] = [await add('Ann'), await add('Bob', b), await add('Cat')]
    const left = await record(ann, 10, {}, ORIGINAL)
    const right = await record(bob, 10, {}, DISGUISED)
    await record(bob, 0, {}, WRONG)
    await record(cat, 10, {}, UNRELATED)
    async function leads(actor = teacher, section?: string) {
      const ask = async () => (await getSimilarity(ctx, actor, { ...scope, section })).report
      const { classmates } = await vi.waitUntil(ask, { timeout: 30_000 })
      return classmates.rows.map((lead: any) => names([lead.left, lead.right]).join())
    }
    expect(await leads()).toEqual(['Ann,Bob'])
    expect(await leads(assistant)).toEqual([])
    const shares: number[] = []
    const exercise: any = { languages: [{ id: 'typescript', starter: '' }] }
    const authors = [left, right].map((submissionId) => ({ userId: '', submissionId }))
    await compareClass(ctx, { exercise, solutions: [], authors }, (share) => shares.push(share))
    expect(shares).toEqual([0.25, 0.5, 0.75, 1])
    const pair = await getPair(ctx, teacher, { ...ref, left, right })
    expect(pair).toMatchObject({ left: { name: 'Ann' }, right: { source: DISGUISED }, passages: [{ common: false }] })
    expect((await getPair(ctx, assistant, { ...ref, left, right: 'sum.ts' })).right.source).toContain('hiddenSolution')
    await refused(getPair(ctx, assistant, { ...ref, left, right }), 'not-found')
    await refused(getPair(ctx, teacher, { ...ref, left, right: '../wrong-answer/absolute.ts\0' }), 'not-found')
    await refused(getPair(ctx, teacher, { ...ref, exercise: 'practice/negate', left, right }), 'not-found')

    await record(await add('Dan'), 10, {}, UNRELATED)
    expect((await leads()).sort()).toEqual(['Ann,Bob', 'Cat,Dan'])
    expect(await leads(teacher, b.id)).toEqual(['Ann,Bob'])
    expect(await leads(assistant)).toEqual(['Cat,Dan'])
  })

  it('is for staff, and for a limited assistant only within their sections', async () => {
    const { ctx, scope, ref, assistant, a, b, add, record } = await makeClass()
    const [ann, bob] = [await add('Ann'), await add('Bob', b)]
    for (const student of [ann, bob, ann, bob, ann, bob]) await record(student, 0)
    const input = { ...ref, mistake: '', body: 'x', left: '', right: '' }
    const stranger = await makeUser(ctx)
    const views = [getDashboard, getMistakes, getHelpLists, getStatistics, getSimilarity]
    for (const useCase of [...views, commentOnMistake, getPair, listScopes]) {
      await refused(useCase(ctx, ann, input), 'forbidden')
      await refused(useCase(ctx, stranger, input), 'not-found')
    }
    for (const view of views) {
      await refused(view(ctx, assistant, { ...scope, section: b.id }), 'not-found')
      expect(JSON.stringify(await view(ctx, assistant, scope))).not.toContain('Bob')
    }
    expect(await getStatistics(ctx, assistant, scope)).toMatchObject({ students: 1, sections: [{ name: 'A' }] })
    expect((await listScopes(ctx, assistant, scope)).sections).toEqual([{ id: a.id, name: 'A' }])
  })
})
