'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { MemberValues } from '@/server/people/courses/edit-member'
import { Checkbox, FieldGroup, SelectField, TextField } from '@/ui/components/fields'
import { Form, SubmitButton, type FormProps } from '@/ui/components/form'
import { RoleField } from './role-field'

interface FieldsProps {
  member: MemberValues
  sections: { id: string; name: string }[]
  disabled: boolean
}

export function MemberForm({
  values,
  action,
  ...props
}: FieldsProps & Pick<FormProps<unknown>, 'action' | 'values'>): ReactNode {
  const t = useTranslations()
  return (
    <Form action={action} values={values} saved={props.member} success={t('account.saved')}>
      <MemberFields {...props} />
    </Form>
  )
}

/** Inside the form, so that its state starts afresh with the form's saved values. */
function MemberFields({ member, sections, disabled }: FieldsProps): ReactNode {
  const t = useTranslations()
  const [role, setRole] = useState<string>(member.role)
  const [limited, setLimited] = useState(member.limited)
  const options = [{ id: '', name: t('people.member.noSection') }, ...sections]
  return (
    <fieldset disabled={disabled} className="flex min-w-0 flex-col gap-4">
      {role === 'student' && (
        <TextField
          name="name"
          label={t('people.member.name')}
          hint={t('people.member.nameHint')}
          defaultValue={member.name}
          required
          maxLength={200}
        />
      )}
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
              defaultChecked={member.assisted.includes(id)}
            />
          ))}
        </FieldGroup>
      )}
      <SubmitButton>{t('common.save')}</SubmitButton>
    </fieldset>
  )
}
