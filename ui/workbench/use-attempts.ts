import { useRef, useState } from 'react'
import type { Trial } from '@/grader/report'
import type { RunResult } from '@/server/coursework/submissions/run-code'
import type { Failure } from '@/ui/lib/result'
import { randomId, type Code, type WorkbenchClient } from './client'

/** The same code sent again within this time is a double click. */
const DOUBLE_CLICK_MS = 3000

/** What the result pane shows: always the latest thing that the student asked for. */
export type Shown =
  { kind: 'submission'; id: string } | { kind: 'run'; number: number; code: Code; trial?: Trial; report?: RunResult }

export interface Attempts {
  /** Unset until the student asks for something. */
  shown?: Shown
  failure?: Failure
  running: boolean
  submitting: boolean
  /** Both resolve to whether the server took the code. */
  run(code: Code, trial?: Trial): Promise<boolean>
  submit(code: Code): Promise<boolean>
  show(id: string): void
  fail(failure: Failure): void
}

export function useAttempts(client: Pick<WorkbenchClient, 'run' | 'submit'>): Attempts {
  const [shown, setShown] = useState<Shown>()
  const [failure, setFailure] = useState<Failure>()
  const [running, setRunning] = useState(false)
  const [submitting, setSubmitting] = useState(false)
  // State would be a render too late for a double click.
  const busy = useRef({ run: false, submit: false, runs: 0 })
  const sent = useRef<Code & { idempotencyKey: string; until: number }>(undefined)

  async function run(code: Code, trial?: Trial): Promise<boolean> {
    if (busy.current.run) return false
    busy.current.run = true
    const started: Shown = { kind: 'run', number: ++busy.current.runs, code, trial }
    setRunning(true)
    setFailure(undefined)
    setShown(started)
    const result = await client.run({ ...code, trial })
    busy.current.run = false
    setRunning(false)
    if (!result.ok) setFailure(result)
    setShown((now) => (now !== started ? now : result.ok ? { ...started, report: result.data } : shown))
    return result.ok
  }

  async function submit(code: Code): Promise<boolean> {
    if (busy.current.submit) return false
    busy.current.submit = true
    setSubmitting(true)
    setFailure(undefined)
    const last = sent.current
    const repeated = last?.source === code.source && last.language === code.language && Date.now() < last.until
    // The key is kept until the server answers: if only the answer was lost, trying again spends no second attempt.
    const attempt = { ...code, idempotencyKey: repeated ? last.idempotencyKey : randomId() }
    sent.current = { ...attempt, until: Infinity }
    const result = await client.submit(attempt)
    busy.current.submit = false
    setSubmitting(false)
    if (!result.ok) {
      setFailure(result)
      return false
    }
    sent.current = { ...attempt, until: Date.now() + DOUBLE_CLICK_MS }
    setShown({ kind: 'submission', id: result.data.id })
    return true
  }

  return {
    shown,
    failure,
    running,
    submitting,
    run,
    submit,
    show: (id) => setShown({ kind: 'submission', id }),
    fail: setFailure,
  }
}
