'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import type { ExtensionValues } from '@/server/coursework/assignments/form-values'
import { SelectField, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import type { FormAction } from '@/ui/lib/result'

const NONE: ExtensionValues = {
  opensAt: null,
  dueAt: null,
  closesAt: null,
  extraMinutes: 0,
  extraAttempts: 0,
  reason: '',
}
const times = ['opensAt', 'dueAt', 'closesAt'] as const
const extras = ['extraMinutes', 'extraAttempts'] as const

export interface Holder {
  value: string
  label: string
  extension?: ExtensionValues & { id: string }
  clockRanOut?: boolean
}

interface ExtensionFormProps {
  place: AssignmentRef
  holders: Holder[]
  /** The terms that this assignment has, and that can so be extended. */
  offered: Record<(typeof times)[number] | (typeof extras)[number], boolean>
  action: FormAction
}

/** Starts from the extension that the chosen student or section has. */
export function ExtensionForm({ place, holders, offered, action }: ExtensionFormProps): ReactNode {
  const t = useTranslations('extensions')
  const [chosen, setChosen] = useState('')
  const holder = holders.find(({ value }) => value === chosen)
  const { id, ...saved } = holder?.extension ?? { id: null, ...NONE }
  const shown = (name: keyof typeof offered): boolean => offered[name] || Boolean(saved[name])
  return (
    <>
      <SelectField
        name="holder"
        label={t('holder')}
        options={[{ value: '', label: t('choose') }, ...holders]}
        value={chosen}
        autoComplete="off"
        onChange={({ target }) => setChosen(target.value)}
      />
      {holder?.clockRanOut && (
        <Notice tone="warn">
          {t('ranOut')}{' '}
          <a href="#reopen" className="link">
            {t('reopenTitle')}
          </a>
        </Notice>
      )}
      {holder && (
        <Form
          key={chosen}
          action={action}
          values={{ ...place, holder: chosen }}
          saved={saved}
          success={id && t('granted')}
        >
          <div className="grid gap-4 md:grid-cols-3">
            {times.filter(shown).map((name) => (
              <TextField
                key={name}
                name={name}
                type="datetime-local"
                label={t(name)}
                defaultValue={saved[name] ?? ''}
              />
            ))}
            {extras.filter(shown).map((name) => (
              <TextField
                key={name}
                name={name}
                type="number"
                min={0}
                label={t(name)}
                defaultValue={saved[name] || ''}
              />
            ))}
          </div>
          <TextField
            name="reason"
            label={t('reason')}
            hint={t('reasonHint')}
            maxLength={1000}
            defaultValue={saved.reason}
          />
          <SubmitButton>{t(id ? 'change' : 'grant')}</SubmitButton>
        </Form>
      )}
    </>
  )
}
