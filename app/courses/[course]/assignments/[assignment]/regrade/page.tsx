import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import { getRegrade, type RegradeView } from '@/server/grades/regrade/get-regrade'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { EmptyState } from '@/ui/components/empty-state'
import { Form, SubmitButton } from '@/ui/components/form'
import { Meter } from '@/ui/components/meter'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Time } from '@/ui/components/time'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { ChangesTable } from '@/ui/regrade/changes-table'
import { KeepFresh } from '@/ui/regrade/keep-fresh'
import { apply, discard, start } from './actions'

interface StepProps extends RegradeView {
  place: AssignmentRef
}

export default async function RegradePage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('regrade')
  const place = { ...(await params) }
  const view = await load(getRegrade, place)
  return (
    <Page width="text">
      <PageHeader
        title={t('title')}
        description={t('text')}
        back={{ href: paths.assignment(place.course, place.assignment), label: view.title }}
      />
      {view.unfit > 0 && <Notice tone="warn">{t('unfit', { count: view.unfit })}</Notice>}
      {view.open ? <UnderWay {...view} place={place} open={view.open} /> : <NotStarted {...view} place={place} />}
      {view.lastAppliedAt && (
        <p className="text-sm text-muted">
          {t('lastApplied')} <Time value={view.lastAppliedAt} format="exact" />
        </p>
      )}
    </Page>
  )
}

async function NotStarted({ place, exercises, archived }: StepProps): Promise<ReactNode> {
  const t = await getTranslations('regrade')
  const localize = await getLocalizer()
  const behind = exercises.filter((exercise) => exercise.behind > 0)
  if (behind.length === 0) {
    return (
      <Card>
        <EmptyState title={t('current')}>{t('currentText')}</EmptyState>
      </Card>
    )
  }
  return (
    <Card title={t('behind')}>
      <ul className="-mt-2 divide-y text-sm">
        {behind.map(({ id, title, behind: count }) => (
          <li key={id} className="flex justify-between gap-4 py-2">
            {localize(title)}
            <span className="whitespace-nowrap text-muted">{t('submissions', { count })}</span>
          </li>
        ))}
      </ul>
      <Form action={start} values={place}>
        <SubmitButton icon="again" disabled={archived}>
          {t('start')}
        </SubmitButton>
      </Form>
    </Card>
  )
}

async function UnderWay({ place, exercises, open }: StepProps & { open: object }): Promise<ReactNode> {
  const t = await getTranslations('regrade')
  const { id, total, done, failed, outdated, changes } = open
  const values = { ...place, id }
  const discardButton = (
    <Confirm label={t('discard')} title={t('discardQuestion')} action={discard} values={values}>
      <p>{t('discardText')}</p>
    </Confirm>
  )
  if (outdated) {
    return (
      <Card title={t('outdated')} description={t('outdatedText')} actions={discardButton}>
        <Form action={start} values={place}>
          <SubmitButton icon="again">{t('update')}</SubmitButton>
        </Form>
      </Card>
    )
  }
  if (!changes) {
    return (
      <Card title={t('running')} description={t('runningText')} actions={discardButton}>
        <KeepFresh />
        <Meter value={done} max={total} />
        <p className="text-sm tabular-nums">{t('progress', { done, total })}</p>
      </Card>
    )
  }
  const up = changes.filter(({ before, after }) => after.points > before.points).length
  const down = changes.filter(({ before, after }) => after.points < before.points).length
  return (
    <>
      {failed > 0 && <Notice tone="warn">{t('failed', { count: failed })}</Notice>}
      <Card
        flush
        className={changes.length === 0 ? '*:border-0' : ''}
        title={t('preview', { count: changes.length })}
        description={t('previewText', { total: total - failed, up, down })}
        actions={
          <>
            <Confirm variant="primary" label={t('apply')} title={t('applyQuestion')} action={apply} values={values}>
              <p>{t('applyText')}</p>
            </Confirm>
            {discardButton}
          </>
        }
      >
        {changes.length > 0 && <ChangesTable course={place.course} changes={changes} exercises={exercises} />}
      </Card>
    </>
  )
}
