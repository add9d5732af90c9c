// The workbench's server for a preview. Only running and grading go to the real one. Drafts stay in the browser, and
// submissions and replaced drafts for as long as the page.
import type { Report } from '@/grader/report'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { ReplacedDraftView } from '@/server/coursework/work/replaced-drafts'
import type { DraftView } from '@/server/coursework/work/save-draft'
import type { ItemScore } from '@/server/grades/scores/score'
import { post } from '@/ui/lib/post'
import { randomId, scopeOf, type Code, type WorkbenchClient, type WorkState } from '@/ui/workbench/client'
import { localStore } from '@/ui/workbench/local-store'

const GRADING_TIMEOUT_MS = 320_000

interface Graded extends Code {
  id: string
  receivedAt: Date
  report: Report
}

function scoreOf(graded: Graded[], maxPoints: number): ItemScore {
  const [best] = graded.toSorted((a, b) => b.report.points - a.report.points)
  const points = best?.report.points ?? 0
  const onTime = { daysLate: 0, penaltyPercent: 0 }
  return {
    points,
    maxPoints,
    percent: (100 * points) / maxPoints,
    attempts: graded.length,
    pending: 0,
    weight: maxPoints,
    counted: best ? { ...onTime, submissionId: best.id, verdict: best.report.verdict, points, maxPoints } : null,
    answer: null,
    manual: null,
    override: null,
  }
}

function summaryOf({ id, language, receivedAt, report }: Graded, sequence: number): WorkState['submissions'][number] {
  const { verdict, points, maxPoints } = report
  const unhindered = { status: 'done', place: null, daysLate: 0, held: false } as const
  return { ...unhindered, id, sequence, language, receivedAt, verdict, points, maxPoints }
}

export function previewClient(
  user: string,
  place: ExerciseRef,
  maxPoints: number,
): { client: WorkbenchClient; initial: WorkState } {
  const ref = { course: place.course, exercise: place.exercise }
  const draftsKey = `${scopeOf(user, place)} drafts`
  const drafts = (): DraftView[] => localStore.read<DraftView[]>(draftsKey) ?? []
  const graded: Graded[] = []
  const replaced: (ReplacedDraftView & Code)[] = []
  const state = (): WorkState => ({
    submissions: graded.map(summaryOf).reverse(),
    score: scoreOf(graded, maxPoints),
    drafts: drafts(),
  })

  const client: WorkbenchClient = {
    async saveDraft({ language, source, revision }) {
      const theirs = drafts().find((draft) => draft.language === language)
      if (theirs && theirs.revision !== revision) return { ok: true, data: { saved: false, theirs } }
      const saved = { language, source, revision: revision + 1, updatedAt: new Date() }
      const stored = localStore.write(draftsKey, [saved, ...drafts().filter((draft) => draft.language !== language)])
      if (!stored) return { ok: false, code: 'offline', message: '' }
      return { ok: true, data: { saved: true, revision: saved.revision } }
    },
    async keepReplaced(draft) {
      replaced.unshift({ ...draft, id: randomId(), replacedAt: new Date() })
      return { ok: true, data: undefined }
    },
    listReplaced: async (language) => ({ ok: true, data: replaced.filter((draft) => draft.language === language) }),
    run: (code) => post('/api/preview/run', user, { ...ref, ...code }, GRADING_TIMEOUT_MS),
    trace: (code) => post('/api/preview/trace', user, { ...ref, ...code }, GRADING_TIMEOUT_MS),
    traceSubmission(id, trial) {
      const { language, source } = graded.find((one) => one.id === id)!
      return client.trace({ language, source, trial })
    },
    async submit({ language, source, idempotencyKey: id }) {
      if (graded.some((earlier) => earlier.id === id)) return { ok: true, data: { id } }
      const result = await post('/api/preview/grade', user, { ...ref, language, source }, GRADING_TIMEOUT_MS)
      if (!result.ok) return result
      graded.push({ id, language, source, receivedAt: new Date(), report: result.data })
      return { ok: true, data: { id } }
    },
    state: async () => ({ ok: true, data: state() }),
    submission: async (id) => ({ ok: true, data: graded.find((one) => one.id === id)! }),
  }
  return { client, initial: state() }
}
