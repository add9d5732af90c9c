import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Confirm } from '@/app/components/confirm'
import { EmptyState } from '@/app/components/empty-state'
import { Form, SubmitButton } from '@/app/components/form'
import { Notice } from '@/app/components/notice'
import { Page, PageHeader } from '@/app/components/page-frame'
import { Time } from '@/app/components/time'
import { getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getLinkStatus } from '@/server/campus/lti/course-status'
import { resend, unlink } from './actions'
import { RosterForm } from './roster-form'
import { MissingScores, ScoreCounts } from './score-tables'

export default async function LinkPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('lti.status')
  const { course } = await params
  const status = await load(getLinkStatus, { course })
  if (!status) {
    return (
      <Page>
        <PageHeader title={t('title')} />
        <Card>
          <EmptyState title={t('none')}>{t('noneText')}</EmptyState>
        </Card>
      </Page>
    )
  }
  const { platform, title, archived, outage, roster, assignments } = status
  return (
    <Page>
      <PageHeader
        title={t('title')}
        description={t('linked', { title, platform })}
        actions={
          <Confirm label={t('unlink')} title={t('unlinkTitle')} action={unlink} values={{ course }}>
            <p className="text-sm">{t('unlinkText')}</p>
          </Confirm>
        }
      />
      {archived && <Notice>{t('archived')}</Notice>}
      {!status.takesScores && <Notice tone="warn">{t('noScores')}</Notice>}
      {outage && (
        <Notice tone="bad" title={t('outage')}>
          {outage.problem} {t('nextTry')} <Time value={outage.retryAt} />
        </Notice>
      )}
      <Card
        flush
        title={t('scores')}
        description={t('scoresText')}
        actions={
          !archived && (
            <>
              <Form action={resend} values={{ course }}>
                <SubmitButton variant="secondary">{t('sendNow')}</SubmitButton>
              </Form>
              <Confirm
                variant="secondary"
                label={t('resend')}
                title={t('resendTitle')}
                action={resend}
                values={{ course, all: 'true' }}
              >
                <p className="text-sm">{t('resendText')}</p>
              </Confirm>
            </>
          )
        }
      >
        {assignments.length > 0 ? <ScoreCounts assignments={assignments} /> : <EmptyState title={t('noAssignments')} />}
      </Card>
      <MissingScores assignments={assignments} />
      <Card title={t('roster.title')} description={t('roster.text')}>
        {roster.syncedAt && (
          <p className="text-sm">
            {t('roster.synced')} <Time value={roster.syncedAt} />
          </p>
        )}
        {roster.unconnected > 0 && <Notice>{t('roster.unconnected', { count: roster.unconnected })}</Notice>}
        {roster.problem && (
          <Notice tone="bad" title={t('roster.failed')}>
            {roster.problem}
          </Notice>
        )}
        {!archived && <RosterForm course={course} />}
      </Card>
    </Page>
  )
}
