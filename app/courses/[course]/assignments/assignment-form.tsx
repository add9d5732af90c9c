import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Checkbox, FieldGroup, TextArea, TextField } from '@/app/components/fields'
import { Form, SubmitButton } from '@/app/components/form'
import { Notice } from '@/app/components/notice'
import { TitleFields } from '@/app/components/title-fields'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import { load } from '@/app/lib/session'
import type { AssignmentView } from '@/server/assignments/assignment-view'
import { getCourse } from '@/server/courses/get-course'
import { listCoursePacks } from '@/server/packs/list-course-packs'
import { toCourseTime } from '@/server/time'
import { addAssignment, editAssignment } from './actions'

export async function AssignmentForm({
  course,
  assignment,
}: {
  course: string
  assignment?: AssignmentView
}): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const { role, timeZone } = await load(getCourse, { course })
  if (role !== 'instructor') notFound()
  const packs = await load(listCoursePacks, { course })
  const chosen = assignment?.exercises ?? []
  // What is already assigned comes first, so that saving keeps its order, even if its pack is no longer offered.
  const groups = [
    { title: t('assignment.form.chosen'), exercises: chosen },
    ...packs.map((pack) => ({
      title: localize(pack.title),
      exercises: pack.exercises.filter(({ id }) => !chosen.some((exercise) => exercise.id === id)),
    })),
  ].filter(({ exercises }) => exercises.length > 0)

  return (
    <Form
      action={assignment ? editAssignment : addAssignment}
      values={assignment ? { course, assignment: assignment.slug } : { course }}
    >
      <Card>
        {assignment ? (
          <TextField name="title" label={t('common.title')} defaultValue={assignment.title} required />
        ) : (
          <TitleFields />
        )}
        <TextField
          name="dueAt"
          type="datetime-local"
          label={t('assignment.form.dueAt')}
          hint={t('assignment.form.dueAtHint', { timeZone })}
          defaultValue={assignment?.dueAt ? toCourseTime(assignment.dueAt, timeZone) : ''}
          className="sm:max-w-64"
        />
        <TextArea
          name="instructions"
          label={t('assignment.form.instructions')}
          hint={t('assignment.form.instructionsHint')}
          defaultValue={assignment?.instructions}
        />
        <Checkbox
          name="published"
          label={t('assignment.form.published')}
          hint={t('assignment.form.publishedHint')}
          defaultChecked={assignment?.published ?? true}
        />
      </Card>
      <Card>
        <FieldGroup name="exercises" label={t('assignment.exercises')}>
          {packs.some((pack) => pack.builtIn) && <Notice>{t('assignment.form.publicSolutions')}</Notice>}
          {groups.map(({ title, exercises }, index) => (
            <fieldset key={index} className="mt-3 grid gap-x-6 gap-y-2 sm:grid-cols-2">
              <legend className="eyebrow mb-2">{title}</legend>
              {exercises.map(({ id, title, difficulty, maxPoints }) => (
                <Checkbox
                  key={id}
                  name="exercises[]"
                  value={id}
                  label={localize(title)}
                  hint={`${t(`common.difficulties.${difficulty}`)} · ${t('assignment.form.points', { points: maxPoints })}`}
                  defaultChecked={exercises === chosen}
                />
              ))}
            </fieldset>
          ))}
        </FieldGroup>
      </Card>
      <SubmitButton>{t(assignment ? 'common.save' : 'assignment.form.create')}</SubmitButton>
    </Form>
  )
}
