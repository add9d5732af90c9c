import type { ReactNode } from 'react'
import type { AssignmentSettings } from '@/server/coursework/assignments/form-values'
import { Card } from '@/ui/components/card'
import { Checkbox, TextField } from '@/ui/components/fields'
import { getTranslations } from '@/ui/i18n/translate'

const RULES = ['shared', 'deadline', 'lateDays', 'personal'] as const

/** `values` are absent for a new assignment. */
export async function TeamFields({ values }: { values?: AssignmentSettings }): Promise<ReactNode> {
  const t = await getTranslations('teams')
  return (
    <Card title={t('title')}>
      <div className="grid gap-4 md:grid-cols-3">
        <div className="flex flex-col gap-4">
          <TextField
            name="teamSize"
            label={t('form.teamSize')}
            hint={t('form.teamSizeHint')}
            type={'number'}
            min={1}
            max={20}
            defaultValue={values?.teamSize ?? 1}
          />
          <Checkbox
            name="studentsFormTeams"
            label={t('form.studentsFormTeams')}
            hint={t('form.studentsFormTeamsHint')}
            defaultChecked={values?.studentsFormTeams ?? true}
          />
        </div>
        <ul className="flex list-disc flex-col gap-1.5 pl-5 text-[0.8125rem] text-muted md:col-span-2">
          {RULES.map((rule) => (
            <li key={rule}>{t(`form.rules.${rule}`)}</li>
          ))}
        </ul>
      </div>
    </Card>
  )
}
