import type { ReactNode } from 'react'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import type { TeamsPage } from '@/server/coursework/teams/list-teams'
import { Card } from '@/ui/components/card'
import { Checkbox, SelectField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface Props {
  place: AssignmentRef
  action: FormAction
}

type WithStudents = Props & Pick<TeamsPage, 'students'>

export async function ByHand({ place, students, action }: WithStudents): Promise<ReactNode> {
  const t = await getTranslations('teams.hand')
  const options = students.map(({ id, name, email, login, studentId, hasTeam }) => {
    const label = `${name} (${email ?? login ?? studentId ?? '–'})`
    return { value: id, label: hasTeam ? t('inTeam', { label }) : label }
  })
  const choices = [{ value: '', label: t('choose') }, ...options]
  return (
    <Card title={t('title')} description={t('text')}>
      <Form action={action} values={place} success={t('done')} reset>
        <SelectField name="userId" label={t('student')} options={choices} required />
        <SelectField name="withId" label={t('with')} options={choices} required />
        <SubmitButton>{t('submit')}</SubmitButton>
      </Form>
    </Card>
  )
}

export async function AtRandom({ place, students, luck, action }: WithStudents & { luck: string }): Promise<ReactNode> {
  const t = await getTranslations('teams.random')
  return (
    <Card title={t('title')} description={t('text')}>
      <Form action={action} values={{ ...place, luck }} success={t('done')}>
        {students.some(({ section }) => section) && (
          <Checkbox name="withinSections" label={t('withinSections')} defaultChecked />
        )}
        <SubmitButton variant="secondary">{t('submit')}</SubmitButton>
      </Form>
    </Card>
  )
}

export async function FromAssignment({ place, others, action }: Props & Pick<TeamsPage, 'others'>): Promise<ReactNode> {
  const t = await getTranslations('teams.reuse')
  const options = others.map(({ slug, title }) => ({ value: slug, label: title }))
  return (
    <Card title={t('title')} description={t('text')}>
      <Form action={action} values={place} success={t('done')}>
        <SelectField name="from" label={t('from')} options={options} />
        <SubmitButton variant="secondary">{t('submit')}</SubmitButton>
      </Form>
    </Card>
  )
}
