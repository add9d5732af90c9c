'use client'

import { useSyncExternalStore, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { OwnAnswer } from '@/server/coursework/submissions/answers'
import { Badge } from '@/ui/components/badge'
import { Button } from '@/ui/components/button'
import { FailureNotice } from '@/ui/components/failure-notice'
import { TextArea } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import { Time } from '@/ui/components/time'
import { neverChanges } from '@/ui/workbench/local-store'
import { DraftNotices, DraftStatus } from '@/ui/workbench/notices'
import { Preview } from './preview'
import { useAnswer } from './use-answer'

interface AnswerEditorProps {
  user: string
  place: ExerciseRef
  initial: OwnAnswer
}

export function AnswerEditor({ user, place, initial }: AnswerEditorProps): ReactNode {
  const t = useTranslations()
  const { draft, current, handedIn, phase, maxLength, sending, failure, handIn } = useAnswer(user, place, initial)
  // What was typed before the scripts had loaded would reach no draft.
  const ready = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  )
  const text = draft.state.source
  const standing = !handedIn ? 'none' : handedIn.text === text ? 'current' : 'changed'
  const tooLong = text.length > maxLength
  const blocked = phase === 'closed' || standing === 'current' || tooLong || !text.trim()
  const problem = failure ?? draft.state.failure
  return (
    <div data-own-keys className="@container flex flex-col gap-3">
      <DraftNotices draft={draft} />
      <div className="grid gap-4 @3xl:grid-cols-2">
        <TextArea
          name="answer"
          label={t('answer.yours')}
          hint={t('answer.hint')}
          rows={10}
          value={text}
          readOnly={!ready}
          onChange={(event) => draft.edit(event.target.value)}
          className="font-mono text-[0.8125rem] leading-relaxed @3xl:min-h-96"
        />
        <Preview text={text} />
      </div>
      {problem && <FailureNotice failure={problem} />}
      {tooLong && <Notice tone="bad">{t('answer.tooLong', { length: text.length, maxLength })}</Notice>}
      {phase !== 'open' && standing !== 'current' && <Notice>{t(`answer.${phase}`)}</Notice>}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2 text-[0.8125rem] text-muted">
        <Button
          variant="primary"
          icon="send"
          pending={sending}
          aria-disabled={blocked || sending}
          onClick={blocked ? undefined : handIn}
        >
          {t('answer.handIn')}
        </Button>
        <p role="status" data-answer={standing} className="flex flex-1 flex-wrap items-center gap-2">
          <Badge tone={standing === 'current' ? 'good' : 'warn'}>{t(`answer.standings.${standing}`)}</Badge>
          {handedIn && <span>{t.rich('answer.received', { time: () => <Time value={handedIn.receivedAt} /> })}</span>}
          {!!handedIn?.daysLate && <Badge tone="warn">{t('common.daysLate', { days: handedIn.daysLate })}</Badge>}
        </p>
        <DraftStatus draft={draft} current={current} />
      </div>
    </div>
  )
}
