import type { ReactNode } from 'react'
import type { AssignmentSettings } from '@/server/coursework/assignments/form-values'
import type { CourseView } from '@/server/people/courses/course-view'
import { Card } from '@/ui/components/card'
import { Checkbox, FieldGroup, SelectField, TextField } from '@/ui/components/fields'
import { getTranslations } from '@/ui/i18n/translate'
import { NewTimeLimitField } from './new-time-limit-field'

interface Props {
  course: CourseView
  /** Absent for a new assignment. */
  values?: AssignmentSettings
}

export async function ScheduleFields({ course, values }: Props): Promise<ReactNode> {
  const t = await getTranslations('assignment.form')
  const { timeZone, lateDayBudget } = course
  const words = (name: string, numbers = {}) => ({ name, label: t(name), hint: t(`${name}Hint`, numbers) })
  const TimeLimitField = values ? TextField : NewTimeLimitField
  return (
    <Card title={t('schedule')} description={t('scheduleHint', { timeZone })}>
      <div className="grid gap-4 md:grid-cols-3">
        {(['opensAt', 'dueAt', 'closesAt'] as const).map((name) => (
          <TextField key={name} {...words(name)} type="datetime-local" defaultValue={values?.[name] ?? ''} />
        ))}
        <TimeLimitField
          {...words('timeLimitMinutes')}
          type={'number'}
          min={1}
          max={100_000}
          defaultValue={values?.timeLimitMinutes ?? ''}
        />
        <TextField
          {...words('latePenaltyPercent')}
          type={'number'}
          min={0}
          max={100}
          defaultValue={values?.latePenaltyPercent ?? 0}
        />
        <TextField
          {...words('maxLateDays', { budget: lateDayBudget })}
          type={'number'}
          min={0}
          max={365}
          defaultValue={values?.maxLateDays ?? lateDayBudget}
        />
      </div>
    </Card>
  )
}

/** For rules that written items have no use for. `ExercisePicker` says when there are no others. */
const UNLESS_ONLY_WRITTEN = '[form:has([data-only-written])_&]:hidden'

const ONLY_FOR_CODE = ['showHints', 'allowTracing', 'releaseSolutions']
const ON_AT_FIRST = ['showHints', 'allowTracing', 'droppable']

export async function RuleFields({
  course,
  values,
  languages,
  weighted,
}: Props & { weighted: boolean; languages: { id: string; name: string }[] }): Promise<ReactNode> {
  const t = await getTranslations('assignment.form')
  return (
    <Card title={t('rules')}>
      <div className={`grid gap-4 md:grid-cols-3 ${UNLESS_ONLY_WRITTEN}`}>
        <SelectField
          name="scoring"
          label={t('scoring')}
          options={['best', 'last'].map((value) => ({ value, label: t(`scorings.${value}`) }))}
          defaultValue={values?.scoring}
        />
        <TextField
          name="attemptLimit"
          label={t('attemptLimit')}
          hint={t('attemptLimitHint')}
          type={'number'}
          min={1}
          max={10_000}
          defaultValue={values?.attemptLimit ?? ''}
        />
        <FieldGroup name="languages" label={t('languages')} hint={t('languagesHint')}>
          <div className="flex flex-wrap gap-x-5 gap-y-1">
            {languages.map(({ id, name }) => (
              <Checkbox
                key={id}
                name="languages[]"
                value={id}
                label={name}
                defaultChecked={!values?.languages.length || values.languages.includes(id)}
              />
            ))}
          </div>
        </FieldGroup>
      </div>
      {(['showHints', 'allowTracing', 'holdFeedback', 'releaseSolutions', 'hideNames', 'droppable'] as const).map(
        (name) => (
          <div key={name} className={ONLY_FOR_CODE.includes(name) ? UNLESS_ONLY_WRITTEN : ''}>
            <Checkbox
              name={name}
              label={t(name)}
              hint={t(weighted && name === 'droppable' ? 'droppableInCategory' : `${name}Hint`, {
                count: course.dropLowest,
              })}
              defaultChecked={values?.[name] ?? ON_AT_FIRST.includes(name)}
            />
          </div>
        ),
      )}
    </Card>
  )
}
