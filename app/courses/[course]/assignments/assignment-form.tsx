import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Checkbox, TextArea, TextField } from '@/app/components/fields'
import { Form, SubmitButton } from '@/app/components/form'
import { TitleFields } from '@/app/components/title-fields'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import { load } from '@/app/lib/session'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { getCourse } from '@/server/people/courses/get-course'
import { listCoursePacks } from '@/server/coursework/packs/list-course-packs'
import { addAssignment, editAssignment } from './actions'
import { ExercisePicker } from './exercise-picker'
import { RuleFields, ScheduleFields } from './terms-fields'

export async function AssignmentForm({
  course: slug,
  assignment,
}: {
  course: string
  assignment?: AssignmentView
}): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const course = await load(getCourse, { course: slug })
  if (course.role !== 'instructor') notFound()
  const packs = await load(listCoursePacks, { course: slug })
  const offered = packs.map(({ id, title, builtIn, exercises }) => ({
    id,
    builtIn,
    title: localize(title),
    exercises: exercises.map((exercise) => ({ ...exercise, title: localize(exercise.title) })),
  }))
  const chosen = (assignment?.exercises ?? []).map(({ id, title, points, question, rubric }) => ({
    id,
    question,
    title: localize(title),
    points: `${points}`,
    rubric: rubric.map((criterion) => ({ ...criterion, points: `${criterion.points}` })),
  }))

  return (
    <Form
      action={assignment ? editAssignment : addAssignment}
      values={assignment ? { course: slug, assignment: assignment.slug } : { course: slug }}
    >
      <Card>
        {assignment ? (
          <TextField name="title" label={t('common.title')} defaultValue={assignment.title} required />
        ) : (
          <TitleFields />
        )}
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
      <ScheduleFields course={course} assignment={assignment} />
      <ExercisePicker packs={offered} initial={chosen} />
      <RuleFields course={course} assignment={assignment} languages={packs[0]?.languages ?? []} />
      <SubmitButton>{t(assignment ? 'common.save' : 'assignment.form.create')}</SubmitButton>
    </Form>
  )
}
