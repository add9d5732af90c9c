'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Invitations as Result } from '@/server/people/courses/invite'
import { Button } from '@/ui/components/button'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import type { FormAction } from '@/ui/lib/result'
import { saveFile } from '@/ui/lib/save-file'

const NAMES_SHOWN = 30

function Outcome({ course, result }: { course: string; result: Result & { csv: string } }): ReactNode {
  const t = useTranslations('people.invitations')
  const { mailed, mailedBefore, failed, remaining, links, unreachable, csv } = result
  const download = (
    <Button small icon="download" onClick={() => saveFile(`${course}-links.csv`, `\ufeff${csv}`)}>
      {t('download')}
    </Button>
  )
  const names = unreachable.slice(0, NAMES_SHOWN).join(', ') + (unreachable.length > NAMES_SHOWN ? ', …' : '')
  return (
    <>
      {mailed > 0 && <Notice tone="good">{t('mailed', { count: mailed })}</Notice>}
      {remaining > 0 && <Notice tone="warn">{t('remaining', { count: remaining })}</Notice>}
      {failed > 0 && <Notice tone="bad">{t('failed', { count: failed })}</Notice>}
      {links.length > 0 && <Notice actions={download}>{t('links', { count: links.length })}</Notice>}
      {unreachable.length > 0 && <Notice tone="warn">{t('unreachable', { count: unreachable.length, names })}</Notice>}
      {mailedBefore > 0 && <Notice>{t('mailedBefore', { count: mailedBefore })}</Notice>}
      {mailed + mailedBefore + links.length + unreachable.length === 0 && <Notice>{t('waiting', { count: 0 })}</Notice>}
    </>
  )
}

interface InvitationsProps {
  course: string
  sendsMail: boolean
  anyone: boolean
  /** No link works any more, so none is offered. */
  revoked: boolean
  action: FormAction<Result & { csv: string }>
}

export function Invitations({ course, sendsMail, anyone, revoked, action }: InvitationsProps): ReactNode {
  const t = useTranslations('people.invitations')
  return (
    <Form
      action={action}
      values={{ course }}
      success={(result) => !(revoked && result.links.length > 0) && <Outcome course={course} result={result} />}
    >
      <p className="text-sm">{t(sendsMail ? 'byMail' : 'byHand')}</p>
      <SubmitButton variant="secondary" icon={sendsMail ? 'send' : undefined} disabled={!anyone}>
        {t(sendsMail ? 'send' : 'make')}
      </SubmitButton>
    </Form>
  )
}
