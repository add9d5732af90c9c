import { useRouter } from 'next/navigation'
import { useMemo, useState } from 'react'
import { ANSWERS_LANGUAGE, type ShownField } from '@/grader/question'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { QuestionState } from '@/server/grades/overview/get-question'
import { post } from '@/ui/lib/post'
import type { Failure } from '@/ui/lib/result'
import { scopeOf, workbenchClient } from '@/ui/workbench/client'
import type { Draft } from '@/ui/workbench/draft'
import { useAttempts } from '@/ui/workbench/use-attempts'
import { useDrafts } from '@/ui/workbench/use-drafts'
import { useSubmission, useWorkState, type Fetched } from '@/ui/workbench/use-work-state'
import { NO_ANSWERS, readAnswers, writeAnswers } from './answers'

export interface Answering {
  state: QuestionState
  /** False while all this may be out of date. */
  current: boolean
  draft: Draft
  /** The latest submission's answers and report. */
  latest: Fetched
  /** A submission that the server has taken, and that `state` does not list yet. */
  isArriving: boolean
  /** Whether the draft holds just the answers that were last submitted. */
  isSent: boolean
  submitting: boolean
  /** With the answers that it is about. */
  failure?: Failure & { source: string }
  submit(): Promise<void>
  restore(id: string): Promise<void>
}

/** Drafts and submissions go the same way as those of code. */
export function useAnswering(
  user: string,
  place: ExerciseRef,
  { fields, stamp }: { fields: ShownField[]; stamp: string },
  initial: QuestionState,
  hasTeams: boolean,
): Answering {
  const scope = scopeOf(user, place)
  const [client] = useState(() => ({
    ...workbenchClient(user, place),
    state: () => post('/api/question/state', user, place),
  }))
  const router = useRouter()
  const attempts = useAttempts({
    run: client.run,
    async submit(answers) {
      const result = await post('/api/workbench/submit', user, { ...place, ...answers, stamp })
      if (!result.ok && result.code === 'question-changed') router.refresh()
      return result
    },
  })
  const [tried, setTried] = useState(NO_ANSWERS)
  const awaited = attempts.shown?.kind === 'submission' ? attempts.shown.id : undefined
  const { state, current, refresh } = useWorkState(client, scope, place.course, initial, awaited, hasTeams)
  const newest = state.submissions.at(0)
  const latest = useSubmission(client, newest?.verdict ? newest.id : undefined, `${newest?.verdict} ${newest?.points}`)

  const tidy = (source: string): string => writeAnswers(fields, readAnswers(fields, source))
  // Answers that a script or a teammate sent are where the draft starts.
  const starter = tidy(state.lastSent ?? NO_ANSWERS)
  const languages = useMemo(() => [{ id: ANSWERS_LANGUAGE, starter }], [starter])
  const [draft] = useDrafts(client, scope, languages, state.drafts)

  async function submit(): Promise<void> {
    // After Back the server may have a newer draft. If so the page shows it, and nothing is handed in.
    const checked = current ? undefined : await refresh()
    if (checked?.ok === false) return attempts.fail(checked)
    if (draft.isUnseen()) return
    const source = tidy(draft.state.source)
    setTried(source)
    void draft.save()
    if (await attempts.submit({ language: ANSWERS_LANGUAGE, source })) await refresh()
  }

  async function restore(id: string): Promise<void> {
    const result = await client.submission(id)
    if (result.ok) draft.replace(tidy(result.data.source), 'restore')
    else attempts.fail(result)
  }

  return {
    state,
    current,
    draft,
    latest,
    isArriving: awaited !== undefined && !state.submissions.some(({ id }) => id === awaited),
    isSent: newest !== undefined && newest.verdict !== 'platform-error' && tidy(draft.state.source) === starter,
    submitting: attempts.submitting,
    failure: attempts.failure && { ...attempts.failure, source: tried },
    submit,
    restore,
  }
}
