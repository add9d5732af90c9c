import type { ReactNode } from 'react'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import type { CourseView } from '@/server/people/courses/course-view'
import { Card } from '@/ui/components/card'
import { Checkbox, SelectField, TextField } from '@/ui/components/fields'
import { getTranslations } from '@/ui/i18n/translate'

interface Props {
  course: CourseView
  assignment?: AssignmentView
}

interface ScheduleFieldsProps extends Props {
  /** The value of a `datetime-local` field, in the course's time zone. */
  formatTime(time: Date): string
}

export async function ScheduleFields({ course, assignment, formatTime }: ScheduleFieldsProps): Promise<ReactNode> {
  const t = await getTranslations('assignment.form')
  const { timeZone, lateDayBudget } = course
  const words = (name: string, values = {}) => ({ name, label: t(name), hint: t(`${name}Hint`, values) })
  return (
    <Card title={t('schedule')} description={t('scheduleHint', { timeZone })}>
      <div className="grid gap-4 md:grid-cols-3">
        {(['opensAt', 'dueAt', 'closesAt'] as const).map((name) => (
          <TextField
            key={name}
            {...words(name)}
            type="datetime-local"
            defaultValue={assignment?.[name] ? formatTime(assignment[name]) : ''}
          />
        ))}
        <TextField
          {...words('timeLimitMinutes')}
          type={'number'}
          min={1}
          max={100_000}
          defaultValue={assignment?.exam?.minutes}
        />
        <TextField
          {...words('latePenaltyPercent')}
          type={'number'}
          min={0}
          max={100}
          defaultValue={assignment?.latePenaltyPercent ?? 0}
        />
        <TextField
          {...words('maxLateDays', { budget: lateDayBudget })}
          type={'number'}
          min={0}
          max={365}
          defaultValue={assignment?.maxLateDays ?? lateDayBudget}
        />
      </div>
    </Card>
  )
}

export async function RuleFields({
  course,
  assignment,
  languages,
}: Props & { languages: { id: string; name: string }[] }): Promise<ReactNode> {
  const t = await getTranslations('assignment.form')
  const allowed = assignment?.languages.length === 1 ? assignment.languages[0] : ''
  return (
    <Card title={t('rules')}>
      <div className="grid gap-4 md:grid-cols-3">
        <SelectField
          name="scoring"
          label={t('scoring')}
          options={['best', 'last'].map((value) => ({ value, label: t(`scorings.${value}`) }))}
          defaultValue={assignment?.scoring}
        />
        <TextField
          name="attemptLimit"
          label={t('attemptLimit')}
          hint={t('attemptLimitHint')}
          type={'number'}
          min={1}
          max={10_000}
          defaultValue={assignment?.attemptLimit ?? ''}
        />
        <SelectField
          name="language"
          label={t('language')}
          options={[
            { value: '', label: t('anyLanguage') },
            ...languages.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          defaultValue={allowed}
        />
      </div>
      {(['holdFeedback', 'releaseSolutions', 'droppable'] as const).map((name) => (
        <Checkbox
          key={name}
          name={name}
          label={t(name)}
          hint={t(`${name}Hint`, { count: course.dropLowest })}
          defaultChecked={assignment?.[name] ?? name === 'droppable'}
        />
      ))}
    </Card>
  )
}
