import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getLinkStatus } from '@/server/campus/lti/course-status'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { EmptyState } from '@/ui/components/empty-state'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Time } from '@/ui/components/time'
import type { RouteProps } from '@/ui/lib/paths'
import { RosterForm } from '@/ui/lti/roster-form'
import { MissingScores, ScoreCounts } from '@/ui/lti/score-tables'
import { fetchRoster, resend, unlink } from './actions'

async function LinkPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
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
        {!archived && <RosterForm course={course} action={fetchRoster} />}
      </Card>
    </Page>
  )
}

export default withMessages(['lti.status'], LinkPage)
