import type { ReactNode } from 'react'
import type { MergeSide } from '@/server/grades/merge/get-merge'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

async function Side({
  side,
  chosen,
  disabled,
}: {
  side: MergeSide
  chosen: boolean
  disabled: boolean
}): Promise<ReactNode> {
  const t = await getTranslations()
  const facts: [string, ReactNode][] = [
    ['people.email', side.email],
    ['people.login', side.login],
    ['people.studentId', side.studentId],
    [
      'users.lastSignIn',
      side.lastSignInAt ? <Time key="time" value={side.lastSignInAt} format="date" /> : t('users.never'),
    ],
    ['people.merge.submissions', side.submissions],
  ]
  const notes = (['dropped', 'usedElsewhere', 'onPlatform'] as const).filter((note) => side[note])
  return (
    <label className="flex min-w-0 cursor-pointer gap-3 rounded-xl border bg-surface p-4 has-checked:border-accent has-disabled:cursor-default">
      <input
        type="radio"
        name="keptId"
        value={side.id}
        defaultChecked={chosen}
        disabled={disabled}
        className="mt-1.5 size-4 shrink-0"
      />
      <span className="flex min-w-0 flex-col gap-1 text-sm wrap-anywhere">
        <span className="font-serif text-lg font-semibold">{side.name}</span>
        {facts.map(([key, value]) => (
          <span key={key}>
            <span className="text-muted">{t(key)}:</span> {value ?? '–'}
          </span>
        ))}
        {notes.map((note) => (
          <span key={note} className="font-medium">
            {t(`people.merge.${note}`)}
          </span>
        ))}
      </span>
    </label>
  )
}

/** The first of the two sides is offered as the one to keep. */
export async function MergeForm({
  course,
  sides,
  action,
}: {
  course: string
  sides: MergeSide[]
  action: FormAction
}): Promise<ReactNode> {
  const t = await getTranslations('people.merge')
  const [first, second] = sides
  if (second.onPlatform) return <Notice tone="warn">{t('bothOnPlatform')}</Notice>
  return (
    <Form action={action} values={{ course, first: first.id, second: second.id }}>
      <fieldset className="min-w-0">
        <legend className="mb-2 text-sm font-medium">{t('which')}</legend>
        <div className="grid gap-4 sm:grid-cols-2">
          <Side side={first} chosen disabled={false} />
          <Side side={second} chosen={false} disabled={first.onPlatform} />
        </div>
      </fieldset>
      <SubmitButton>{t('preview')}</SubmitButton>
    </Form>
  )
}
