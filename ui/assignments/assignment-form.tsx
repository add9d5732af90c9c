import type { ReactNode } from 'react'
import type { AssignmentFormView } from '@/server/coursework/assignments/get-assignment-form'
import type { Criterion } from '@/server/coursework/assignments/rubric'
import type { WeightedCategory } from '@/server/coursework/categories/grading-rules'
import type { PackSummary } from '@/server/coursework/packs/list-course-packs'
import type { CourseView } from '@/server/people/courses/course-view'
import { Card } from '@/ui/components/card'
import { Checkbox, TextArea, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { TitleFields } from '@/ui/components/title-fields'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'
import { CategoryField } from './category-field'
import { ExercisePicker } from './exercise-picker'
import { TeamFields } from './team-fields'
import { RuleFields, ScheduleFields } from './terms-fields'

export interface AssignmentFormSetting {
  course: CourseView
  categories: WeightedCategory[]
  packs: PackSummary[]
}

interface AssignmentFormProps extends AssignmentFormSetting {
  /** Absent for a new one. */
  assignment?: AssignmentFormView
  action: FormAction
}

export async function AssignmentForm({
  course,
  categories,
  packs,
  assignment,
  action,
}: AssignmentFormProps): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const offered = packs.map(({ id, title, builtIn, exercises, questions }) => ({
    id,
    builtIn,
    title: localize(title),
    exercises: exercises.map((exercise) => ({ ...exercise, title: localize(exercise.title) })),
    questions: questions.map((question) => ({ ...question, title: localize(question.title) })),
  }))
  const languages = [...new Map(packs.flatMap((pack) => pack.languages).map((one) => [one.id, one])).values()]
  const typed = (criterion: Criterion) => ({ ...criterion, points: `${criterion.points}` })
  const stored = (assignment?.exercises ?? []).map((exercise) => ({
    id: exercise.id,
    title: localize(exercise.title),
    points: `${exercise.points}`,
    question: exercise.question,
    rubric: exercise.rubric.map(typed),
    withdrawn: exercise.withdrawn,
    isQuestion: exercise.kind === 'question',
    written: exercise.kind === 'written' ? { onPaper: !exercise.question, isNew: false } : undefined,
    known: {
      question: exercise.question || exercise.removedQuestion,
      rubric: [...exercise.rubric, ...exercise.removedCriteria].map(typed),
    },
  }))
  const values = assignment?.values

  return (
    <Form
      action={action}
      saved={values}
      values={assignment ? { course: course.slug, assignment: assignment.slug } : { course: course.slug }}
    >
      <Card>
        {assignment ? (
          <TextField name="title" label={t('common.title')} defaultValue={assignment.values.title} required />
        ) : (
          <TitleFields />
        )}
        <TextArea
          name="instructions"
          label={t('assignment.form.instructions')}
          hint={t('assignment.form.instructionsHint')}
          defaultValue={values?.instructions}
        />
        <CategoryField categories={categories} chosen={values?.category} />
        <Checkbox
          name="published"
          label={t('assignment.form.published')}
          hint={t('assignment.form.publishedHint')}
          defaultChecked={values?.published ?? true}
        />
      </Card>
      <ScheduleFields course={course} values={values} />
      <ExercisePicker
        course={course.slug}
        packs={offered}
        stored={stored}
        settings={values && { drawCount: values.drawCount, practice: values.practice }}
      >
        {assignment?.hasManualPoints && (
          <div className="border-t p-4">
            <Checkbox
              name="keepPoints"
              label={t('assignment.form.keepPoints')}
              hint={t('assignment.form.keepPointsHint')}
            />
          </div>
        )}
      </ExercisePicker>
      <RuleFields course={course} weighted={categories.length > 0} values={values} languages={languages} />
      <TeamFields values={values} />
      <SubmitButton>{t(assignment ? 'common.save' : 'assignment.form.create')}</SubmitButton>
    </Form>
  )
}
