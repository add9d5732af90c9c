'use client'

import { use, useState, type ReactNode } from 'react'
import type { Report } from '@/grader/report'
import { PageUser } from '@/ui/components/failure-notice'
import { post, RUN_TIMEOUT_MS } from '@/ui/lib/post'
import { ReportView } from '@/ui/report/report-view'
import { DebuggerDialog } from './debugger-dialog'

/** A stored submission's report, whose counterexamples open in the debugger. */
export function TraceableReport({ id, report }: { id: string; report: Report }): ReactNode {
  const user = use(PageUser)!
  const [check, setCheck] = useState<string>()
  return (
    <>
      <ReportView report={report} onTrace={(trial) => setCheck(trial.check)} />
      {check !== undefined && (
        <DebuggerDialog
          record={() => post('/api/workbench/trace-submission', user, { id, check }, RUN_TIMEOUT_MS)}
          onClose={() => setCheck(undefined)}
        />
      )}
    </>
  )
}
