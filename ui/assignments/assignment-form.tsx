import type { ReactNode } from 'react'
import type { PackSummary } from '@/server/coursework/packs/list-course-packs'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import type { CourseView } from '@/server/people/courses/course-view'
import { Card } from '@/ui/components/card'
import { Checkbox, TextArea, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { TitleFields } from '@/ui/components/title-fields'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'
import { ExercisePicker } from './exercise-picker'
import { RuleFields, ScheduleFields } from './terms-fields'

export interface AssignmentFormSetting {
  course: CourseView
  packs: PackSummary[]
  formatTime(time: Date): string
}

interface AssignmentFormProps extends AssignmentFormSetting {
  /** Absent for a new one. */
  assignment?: AssignmentView
  action: FormAction
}

export async function AssignmentForm({
  course,
  packs,
  formatTime,
  assignment,
  action,
}: AssignmentFormProps): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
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
      action={action}
      values={assignment ? { course: course.slug, assignment: assignment.slug } : { course: course.slug }}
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
      <ScheduleFields course={course} assignment={assignment} formatTime={formatTime} />
      <ExercisePicker packs={offered} initial={chosen} />
      <RuleFields course={course} assignment={assignment} languages={packs[0]?.languages ?? []} />
      <SubmitButton>{t(assignment ? 'common.save' : 'assignment.form.create')}</SubmitButton>
    </Form>
  )
}
