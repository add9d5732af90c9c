import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { FailureNotice } from '@/ui/components/failure-notice'
import { Meter } from '@/ui/components/meter'
import { mayRetry, type Upload, type UploadQueue } from './upload-queue'

interface UploadListProps {
  queue: UploadQueue
  uploads: Upload[]
  /** The words for failures that come without any, by their codes. */
  refusals: Record<string, string>
}

/** The files that are not in the answer yet: on their way, or failed. */
export function UploadList({ queue, uploads, refusals }: UploadListProps): ReactNode {
  const t = useTranslations('answer.uploads')
  if (uploads.length === 0) return null
  const texts: Record<string, string> = { ...refusals, offline: t('offline') }
  return (
    <ul aria-label={t('title')} className="flex flex-col gap-2">
      {uploads.map((upload) => {
        const { id, file, sent, failure } = upload
        const retry = failure && mayRetry(failure) && (
          <Button small icon="again" onClick={() => queue.retry(upload)}>
            {t('retry')}
          </Button>
        )
        return (
          <li key={id} className="flex flex-col gap-1.5 rounded-lg border bg-surface px-3 py-2 text-sm">
            <div className="flex items-center gap-3">
              <span className="min-w-0 flex-1 truncate font-medium">{file.name}</span>
              <span className="text-muted tabular-nums">
                {failure ? t('failed') : sent > 0 ? t('sent', { share: sent }) : t('waiting')}
              </span>
              <Button
                small
                variant="quiet"
                icon="cross"
                className="min-h-9 min-w-9"
                aria-label={t('cancel', { name: file.name })}
                onClick={() => queue.remove(upload)}
              />
            </div>
            {failure ? (
              <FailureNotice
                failure={{ ...failure, message: failure.message || texts[failure.code] }}
                actions={retry}
              />
            ) : (
              <Meter value={sent} max={1} />
            )}
          </li>
        )
      })}
    </ul>
  )
}
