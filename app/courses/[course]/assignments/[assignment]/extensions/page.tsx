import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { listExceptions } from '@/server/coursework/assignments/list-exceptions'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { listMembers } from '@/server/people/courses/list-members'
import { ExtensionTerms } from '@/ui/assignments/extension-terms'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { Deadline } from '@/ui/components/deadline'
import { SelectField, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { excuse, grantExtension, withdrawExtension } from './actions'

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

export default async function ExtensionsPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('extensions')
  const ref = { ...(await params) }
  const { extensions, excusals, sections } = await load(listExceptions, ref)
  const assignment = await load(getAssignment, ref)
  const students = (await load(listMembers, ref))
    .filter(({ role, dropped }) => role === 'student' && !dropped)
    .map(({ id, name, email, login }) => ({ value: id, label: `${name} (${email ?? login ?? '–'})` }))
  const choose = { value: '', label: t('choose') }
  const groups = sections.map((name) => ({ value: `section:${name}`, label: t('section', { name }) }))
  const times = (['opensAt', 'dueAt', 'closesAt'] as const).filter((name) => name === 'opensAt' || assignment[name])
  const reason = <TextField name="reason" label={t('reason')} hint={t('reasonHint')} maxLength={1000} />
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
        <Form action={grantExtension} values={ref} success={t('granted')} reset>
          <SelectField name="holder" label={t('holder')} options={[choose, ...groups, ...students]} required />
          <div className="grid gap-4 md:grid-cols-3">
            {times.map((name) => (
              <TextField key={name} name={name} type="datetime-local" label={t(name)} />
            ))}
            {assignment.exam && <TextField name="extraMinutes" type="number" min={0} label={t('extraMinutes')} />}
            {assignment.attemptLimit && (
              <TextField name="extraAttempts" type="number" min={0} label={t('extraAttempts')} />
            )}
          </div>
          {reason}
          <SubmitButton>{t('grant')}</SubmitButton>
        </Form>
      </Card>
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
          {reason}
          <SubmitButton variant="secondary">{t('excuse')}</SubmitButton>
        </Form>
      </Card>
    </Page>
  )
}
