import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { AnswerPage } from '@/server/coursework/files/answer-page'
import { Button } from '@/ui/components/button'
import type { IconName } from '@/ui/components/icons'
import { DocumentPage } from '@/ui/documents/document-page'

interface PageCardProps {
  course: string
  page: AnswerPage
  /** Its place, from 0. */
  index: number
  /** An `<option>` for each place. */
  places: ReactNode[]
  onMove(index: number): void
  onTurn(): void
  onRemove(): void
  onEnlarge(): void
}

function Control({ icon, label, onClick }: { icon: IconName; label: string; onClick?: () => void }): ReactNode {
  // Not `disabled` at the list's end, which would throw the keyboard's focus away.
  return (
    <Button
      small
      variant="quiet"
      icon={icon}
      title={label}
      aria-label={label}
      aria-disabled={!onClick}
      className="min-h-10 min-w-10"
      onClick={onClick}
    />
  )
}

export function PageCard({
  course,
  page,
  index,
  places,
  onMove,
  onTurn,
  onRemove,
  onEnlarge,
}: PageCardProps): ReactNode {
  const t = useTranslations('answer.pages')
  const number = index + 1
  return (
    <li className="flex flex-col overflow-hidden rounded-lg border bg-surface">
      <div className="flex items-center justify-between pl-1.5">
        <select
          aria-label={t('place', { number })}
          value={index}
          onChange={(event) => onMove(Number(event.target.value))}
          className="min-h-8 min-w-0 rounded-md bg-surface px-1 text-sm font-medium"
        >
          {places}
        </select>
        <Control icon="cross" label={t('remove', { number })} onClick={onRemove} />
      </div>
      <div className="flex max-h-72 flex-1 flex-col justify-center-safe overflow-hidden border-y bg-sunken p-2">
        <DocumentPage course={course} page={page}>
          <button
            type="button"
            aria-label={t('enlarge', { number })}
            className="size-full cursor-zoom-in"
            onClick={onEnlarge}
          />
        </DocumentPage>
      </div>
      <div className="flex justify-between">
        <Control
          icon="left"
          label={t('earlier', { number })}
          onClick={index > 0 ? () => onMove(index - 1) : undefined}
        />
        <Control icon="turn" label={t('turn', { number })} onClick={onTurn} />
        <Control
          icon="right"
          label={t('later', { number })}
          onClick={number < places.length ? () => onMove(index + 1) : undefined}
        />
      </div>
    </li>
  )
}
