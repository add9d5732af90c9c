import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { listClocks } from '@/server/coursework/assignments/exam-clocks'
import { listExceptions } from '@/server/coursework/assignments/list-exceptions'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { listMembers } from '@/server/people/courses/list-members'
import { ExtensionForm } from '@/ui/assignments/extension-form'
import { ExtensionTerms } from '@/ui/assignments/extension-terms'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { Deadline } from '@/ui/components/deadline'
import { SelectField, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Time } from '@/ui/components/time'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { excuse, grantExtension, reopen, withdrawExtension } from './actions'

function Entry({ name, reason, children }: { name: string; reason: string; children: ReactNode[] }): ReactNode {
  const [details, button] = children
  return (
    <li className="flex items-start justify-between gap-4 py-2.5 text-sm">
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium">{name}</p>
        {details}
        {reason && <p className="text-muted">{reason}</p>}
      </div>
      {button}
    </li>
  )
}

async function ExtensionsPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('extensions')
  const ref = { ...(await params) }
  const { extensions, excusals, sections } = await load(listExceptions, ref)
  const assignment = await load(getAssignment, ref)
  const students = (await load(listMembers, ref))
    .filter(({ role, dropped }) => role === 'student' && !dropped)
    .map(({ id, name, email, login }) => ({ value: id, label: `${name} (${email ?? login ?? '–'})` }))
  const choose = { value: '', label: t('choose') }
  const groups = sections.map((name) => ({ value: `section:${name}`, label: t('section', { name }) }))
  const clocks = new Map((await load(listClocks, ref)).map((clock) => [clock.userId, clock]))
  const reopened = students.filter(({ value }) => clocks.get(value)?.reopened)
  const held = new Map(
    extensions.map(({ id, student, section, values }) => [student?.id ?? `section:${section}`, { id, ...values }]),
  )
  const holders = [...groups, ...students].map((holder) => ({
    ...holder,
    extension: held.get(holder.value),
    clockRanOut: clocks.get(holder.value)?.ranOut,
  }))
  const offered = {
    opensAt: true,
    dueAt: assignment.dueAt !== null,
    closesAt: assignment.closesAt !== null,
    extraMinutes: assignment.exam !== null,
    extraAttempts: assignment.attemptLimit !== null,
  }
  const list = 'divide-y border-y empty:hidden'

  return (
    <Page width="text">
      <PageHeader
        title={t('title')}
        description={<Deadline assignment={assignment} />}
        back={{ href: paths.assignment(ref.course, ref.assignment), label: assignment.title }}
      />
      <Card title={t('grantTitle')} description={t('grantText')}>
        <ul className={list}>
          {extensions.map((extension) => {
            const name = extension.student?.name ?? t('section', { name: extension.section! })
            const values = { ...ref, id: extension.id }
            return (
              <Entry key={extension.id} name={name} reason={extension.reason}>
                <ExtensionTerms extension={extension} />
                <Confirm
                  small
                  label={t('withdraw')}
                  title={t('withdrawQuestion', { name })}
                  values={values}
                  action={withdrawExtension}
                >
                  <p>{t('withdrawText')}</p>
                </Confirm>
              </Entry>
            )
          })}
        </ul>
        <ExtensionForm place={ref} holders={holders} offered={offered} action={grantExtension} />
      </Card>
      {assignment.exam && (
        <div id="reopen">
          <Card title={t('reopenTitle')} description={t('reopenText')}>
            <ul className={list}>
              {reopened.map(({ label, value }) => (
                <Entry key={value} name={label} reason="">
                  <p>
                    <span className="text-muted">{t('clockEnds')}</span> <Time value={clocks.get(value)!.endsAt} />
                  </p>
                  {null}
                </Entry>
              ))}
            </ul>
            {assignment.hasQuestions && offered.extraAttempts && <Notice>{t('reopenAttempts')}</Notice>}
            <Form action={reopen} values={ref} success={t('reopened')} reset>
              <div className="grid gap-4 md:grid-cols-[2fr_1fr]">
                <SelectField name="userId" label={t('candidate')} options={[choose, ...students]} required />
                <TextField name="minutes" type="number" min={1} max={100_000} label={t('minutesFromNow')} required />
              </div>
              <SubmitButton variant="secondary">{t('reopen')}</SubmitButton>
            </Form>
          </Card>
        </div>
      )}
      <Card title={t('excuseTitle')} description={t('excuseText')}>
        <ul className={list}>
          {excusals.map(({ student: { id, name }, reason }) => (
            <Entry key={id} name={name} reason={reason}>
              {null}
              <Confirm
                small
                label={t('withdraw')}
                title={t('countQuestion', { name })}
                action={excuse}
                values={{ ...ref, userId: id }}
              />
            </Entry>
          ))}
        </ul>
        <Form action={excuse} values={{ ...ref, excused: 'true' }} success={t('excused')} reset>
          <SelectField name="userId" label={t('student')} options={[choose, ...students]} required />
          <TextField name="reason" label={t('reason')} hint={t('reasonHint')} maxLength={1000} />
          <SubmitButton variant="secondary">{t('excuse')}</SubmitButton>
        </Form>
      </Card>
    </Page>
  )
}

export default withMessages(['extensions'], ExtensionsPage)
