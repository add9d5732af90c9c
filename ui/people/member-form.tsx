'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { MemberDetails } from '@/server/people/courses/get-people'
import { Checkbox, FieldGroup, SelectField, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import type { FormAction } from '@/ui/lib/result'
import { RoleField } from './role-field'

interface Props {
  course: string
  member: MemberDetails
  sections: { id: string; name: string }[]
  disabled: boolean
  action: FormAction
}

export function MemberForm({ course, member, sections, disabled, action }: Props): ReactNode {
  const t = useTranslations()
  const [role, setRole] = useState<string>(member.role)
  const [limited, setLimited] = useState(member.limitedToSections)
  const options = [{ id: '', name: t('people.member.noSection') }, ...sections]
  return (
    <Form action={action} values={{ course, userId: member.id }} success={t('account.saved')}>
      <fieldset disabled={disabled} className="flex min-w-0 flex-col gap-4">
        <div className="grid gap-4 sm:grid-cols-2">
          <RoleField value={role} onChange={(event) => setRole(event.target.value)} />
          {role === 'student' && (
            <>
              <SelectField
                name="sectionId"
                label={t('people.section')}
                defaultValue={member.sectionId ?? ''}
                options={options.map(({ id, name }) => ({ value: id, label: name }))}
              />
              {(['extraLateDays', 'extraTimePercent'] as const).map((name) => (
                <TextField
                  key={name}
                  name={name}
                  type="number"
                  min={0}
                  max={name === 'extraLateDays' ? 365 : 1000}
                  label={t(`people.member.${name}`)}
                  hint={t(`people.member.${name}Hint`)}
                  defaultValue={member[name]}
                />
              ))}
            </>
          )}
        </div>
        {role === 'assistant' && (
          <Checkbox
            name="limited"
            label={t('people.member.limited')}
            hint={t('people.member.limitedHint')}
            checked={limited}
            onChange={(event) => setLimited(event.target.checked)}
          />
        )}
        {role === 'assistant' && limited && (
          <FieldGroup name="assisted" label={t('people.sections.title')} hint={t('people.member.assistedHint')}>
            {sections.map(({ id, name }) => (
              <Checkbox
                key={id}
                name="assisted[]"
                value={id}
                label={name}
                defaultChecked={member.assistedSectionIds.includes(id)}
              />
            ))}
          </FieldGroup>
        )}
        <SubmitButton>{t('common.save')}</SubmitButton>
      </fieldset>
    </Form>
  )
}
