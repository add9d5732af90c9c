import { useEffect, useEffectEvent, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { TracedRun } from '@/server/coursework/submissions/trace-code'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { FailureNotice } from '@/ui/components/failure-notice'
import { Icon } from '@/ui/components/icons'
import { Notice } from '@/ui/components/notice'
import { useWords } from '@/ui/i18n/report-words'
import type { ActionResult, Failure } from '@/ui/lib/result'

export type RecordTrace = () => Promise<ActionResult<TracedRun>>

interface Props {
  record: RecordTrace
  /** Whether the editor now holds other code than is traced. */
  isOutdated?: boolean
  onClose: () => void
}

type Loaded = { ok: true; run: TracedRun; module: typeof import('./debugger') } | Failure

const LASTING_FAILURES = ['tracing-off', 'feedback-held']

/** Asks for the trace and fetches the debugger's own script, both only now. */
async function load(record: RecordTrace): Promise<Loaded> {
  const [result, module] = await Promise.all([record(), import('./debugger').catch(() => undefined)])
  if (!result.ok) return result
  return module ? { ok: true, run: result.data, module } : { ok: false, code: 'offline', message: '' }
}

export function DebuggerDialog({ record, isOutdated, onClose }: Props): ReactNode {
  const t = useTranslations('debugger')
  const words = useWords()
  const [loaded, setLoaded] = useState<Loaded>()
  const start = useEffectEvent(() => load(record).then(setLoaded))
  useEffect(() => {
    if (!loaded) void start()
  }, [loaded])

  const run = loaded?.ok ? loaded.run : undefined
  const check = run?.result && words({ key: run.result.titleKey, params: {}, text: run.result.title })
  const title = (
    <>
      {t('title')}
      <span className="ml-3 font-sans text-sm font-normal text-muted max-sm:hidden">{check}</span>
    </>
  )
  const retry = (
    <Button small onClick={() => setLoaded(undefined)}>
      {t('retry')}
    </Button>
  )

  function content(): ReactNode {
    if (!loaded) {
      return (
        <p role="status" className="m-auto flex items-center gap-2 text-muted">
          <Icon name="spinner" /> {t('recording')}
        </p>
      )
    }
    if (loaded.ok && loaded.run.trace?.steps.length) {
      return <loaded.module.Debugger run={loaded.run} trace={loaded.run.trace} isOutdated={isOutdated} />
    }
    const refusal = run?.refusal ?? 'untraceable'
    return (
      <div className="m-auto w-full max-w-lg p-4">
        {loaded.ok ? (
          <Notice tone="warn" actions={refusal === 'platform-error' && retry}>
            {t(`refusals.${refusal}`)}
          </Notice>
        ) : (
          <FailureNotice failure={loaded} actions={!LASTING_FAILURES.includes(loaded.code) && retry} />
        )}
      </div>
    )
  }

  return (
    <Dialog full title={title} onClose={onClose}>
      {content()}
    </Dialog>
  )
}
