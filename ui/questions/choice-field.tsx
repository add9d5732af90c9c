import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { idsOf } from './answers'
import type { FieldProps } from './field-props'
import { Phrase } from './question-text'

export function ChoiceField({ field, answer, onChange, labelId, notesId, feedback }: FieldProps<'choice'>): ReactNode {
  const t = useTranslations('quiz.field')
  const chosen = idsOf(field, answer)
  const toggled = (id: string): string[] => (chosen.includes(id) ? chosen.filter((one) => one !== id) : [...chosen, id])
  return (
    <div
      role={field.multiple ? 'group' : 'radiogroup'}
      aria-labelledby={labelId}
      aria-describedby={notesId}
      className="flex flex-col gap-1.5"
    >
      {onChange && <p className="text-[0.8125rem] text-muted">{t(field.multiple ? 'several' : 'one')}</p>}
      {field.options.map(({ id, text }) => (
        <label
          key={id}
          className="flex items-start gap-3 rounded-lg border px-3 py-2.5 has-checked:border-accent has-checked:bg-accent-soft has-enabled:cursor-pointer"
        >
          <input
            type={field.multiple ? 'checkbox' : 'radio'}
            name={labelId}
            checked={chosen.includes(id)}
            disabled={!onChange}
            onChange={() => onChange?.(field.multiple ? toggled(id) : id)}
            className="mt-1 size-4 shrink-0"
          />
          <span className="min-w-0">
            <Phrase text={text} />
            {feedback?.[id] && (
              <span className="block text-[0.8125rem] text-muted">
                <Phrase text={feedback[id]} />
              </span>
            )}
          </span>
        </label>
      ))}
    </div>
  )
}
