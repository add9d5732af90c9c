import type { ReactNode } from 'react'
import type { UploadView } from '@/server/coursework/packs/uploads/upload-view'
import { Badge, type BadgeTone } from '@/ui/components/badge'
import { CodeBlock } from '@/ui/components/code-block'
import { Meter } from '@/ui/components/meter'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'

const tones: Record<UploadView['status'], BadgeTone> = {
  waiting: 'neutral',
  verifying: 'accent',
  refused: 'bad',
  verified: 'warn',
  installed: 'good',
}

/** `children` are its buttons. */
export async function UploadRow({ upload, children }: { upload: UploadView; children: ReactNode }): Promise<ReactNode> {
  const t = await getTranslations('packs')
  const { origin, status, pack, version, exercises, exercisesDone, problems, warnings, sentAt } = upload
  return (
    <li className="flex flex-col gap-3 p-4">
      <div className="flex flex-wrap items-start justify-between gap-3">
        <div className="min-w-0">
          <p className="flex flex-wrap items-center gap-2 font-medium wrap-anywhere">
            {pack ?? origin}
            <span role="status">
              <Badge tone={tones[status]}>{t(`own.status.${status}`)}</Badge>
            </span>
          </p>
          <p className="text-[0.8125rem] text-muted wrap-anywhere">
            {version && `${origin} · ${t('version')} ${version.slice(0, 12)} · `}
            <Time value={sentAt} />
          </p>
        </div>
        <div className="flex flex-wrap items-start gap-2">{children}</div>
      </div>
      {status === 'verifying' && exercises > 0 && (
        <div className="flex flex-col gap-1 text-[0.8125rem] text-muted">
          <Meter value={exercisesDone} max={exercises} />
          {t('own.progress', { done: exercisesDone, count: exercises })}
        </div>
      )}
      {problems.length > 0 && (
        <>
          <p className="text-sm">{t('refused')}</p>
          <CodeBlock label={t('problems')}>{problems.join('\n')}</CodeBlock>
        </>
      )}
      {warnings.length > 0 && (
        <details open={status === 'verified'} className="text-sm">
          <summary className="mb-1 min-h-6 cursor-pointer text-warn">
            {t('own.warnings', { count: warnings.length })}
          </summary>
          <CodeBlock label={t('own.warnings', { count: warnings.length })}>{warnings.join('\n')}</CodeBlock>
        </details>
      )}
    </li>
  )
}
