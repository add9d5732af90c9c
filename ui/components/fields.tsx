'use client'

import { useId, type ComponentProps, type ReactNode } from 'react'
import { useFieldError } from './form'
import { Icon } from './icons'

interface FieldProps {
  name: string
  label: ReactNode
  hint?: ReactNode
}

interface ControlProps {
  id: string
  name: string
  'aria-invalid': true | undefined
  'aria-describedby': string
}

/** A label, a hint and the form's error for `name`, around any control. */
export function Field(props: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const { name, label, hint, children } = props
  const id = useId()
  const error = useFieldError(name)
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      {children({ id, name, 'aria-invalid': error ? true : undefined, 'aria-describedby': `${id}-notes` })}
      <Notes id={`${id}-notes`} hint={hint} error={error} />
    </div>
  )
}

function Notes({ id, hint, error }: { id: string; hint?: ReactNode; error?: string }): ReactNode {
  return (
    <div id={id} className="text-[0.8125rem] empty:hidden">
      {error && (
        <p className="flex items-center gap-1 font-medium text-bad">
          <Icon name="alert" />
          {error}
        </p>
      )}
      {hint && <p className="text-muted">{hint}</p>}
    </div>
  )
}

export function TextField({
  name,
  label,
  hint,
  className = '',
  ...input
}: FieldProps & ComponentProps<'input'>): ReactNode {
  return (
    <Field name={name} label={label} hint={hint}>
      {(control) => <input className={`control w-full ${className}`} {...control} {...input} />}
    </Field>
  )
}

export function TextArea({
  name,
  label,
  hint,
  className = '',
  ...area
}: FieldProps & ComponentProps<'textarea'>): ReactNode {
  return (
    <Field name={name} label={label} hint={hint}>
      {(control) => <textarea rows={4} className={`control w-full ${className}`} {...control} {...area} />}
    </Field>
  )
}

type SelectProps = FieldProps & ComponentProps<'select'> & { options: { value: string; label: string }[] }

export function SelectField({ name, label, hint, options, className = '', ...select }: SelectProps): ReactNode {
  return (
    <Field name={name} label={label} hint={hint}>
      {(control) => (
        <select className={`control w-full ${className}`} {...control} {...select}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  )
}

/** A checkbox, or with `type="radio"` a radio button. Checkboxes named `things[]` arrive as the array `things`. */
export function Checkbox({ label, hint, ...input }: FieldProps & ComponentProps<'input'>): ReactNode {
  const error = useFieldError(input.name)
  return (
    <label className="flex min-h-6 items-start gap-2.5 text-sm">
      <input type="checkbox" className="mt-0.5 size-4 shrink-0" {...input} />
      <span className="min-w-0">
        {label}
        {hint && <span className="block text-[0.8125rem] text-muted">{hint}</span>}
        {error && input.type !== 'radio' && (
          <span className="block text-[0.8125rem] font-medium text-bad">{error}</span>
        )}
      </span>
    </label>
  )
}

/** Checkboxes or radio buttons under one label, with the form's error for `name`. */
export function FieldGroup({ name, label, hint, children }: FieldProps & { children: ReactNode }): ReactNode {
  const id = useId()
  return (
    <fieldset aria-describedby={id} className="flex min-w-0 flex-col gap-2">
      <legend className="mb-2 text-sm font-medium">{label}</legend>
      {children}
      <Notes id={id} hint={hint} error={useFieldError(name)} />
    </fieldset>
  )
}
