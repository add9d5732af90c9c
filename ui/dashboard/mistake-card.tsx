import type { ReactNode } from 'react'
import { interpolate } from '@/grader/message'
import type { Mistake } from '@/server/grades/dashboards/get-mistakes'
import { ButtonLink } from '@/ui/components/button'
import { Link } from '@/ui/components/link'
import { Meter } from '@/ui/components/meter'
import { getLocalizer, getTranslations, reportCatalogue } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'
import type { FormAction } from '@/ui/lib/result'
import { GroupComment } from './group-comment'
import { ItemWords } from './item-words'
import type { View } from './view'

async function nameOf({ name, messageKey, verdict, items, step = 0 }: Mistake): Promise<string> {
  const localize = await getLocalizer()
  if (name) return localize(name)
  const t = await getTranslations()
  const key = `mistakes.names.${messageKey}`
  const texts = items?.map((item) => (item ? localize(item) : t('mistakes.removed'))) ?? []
  const isKnown = /^(guest|kit|question)\.[\w-]+$/.test(messageKey ?? '') && t.has(key)
  return isKnown ? t(key, { items: texts.join(' · '), step }) : t(`report.verdicts.${verdict}`)
}

async function exampleOf({ exercise, example: { message } }: Mistake): Promise<string | undefined> {
  const catalogue = await reportCatalogue(exercise)
  const translated = message && Object.hasOwn(catalogue, message.key)
  return translated ? interpolate(catalogue[message.key], message.params) : message?.text
}

interface MistakeCardProps {
  view: View
  mistake: Mistake
  mayComment: boolean
  commentOnGroup: FormAction<{ count: number }>
}

export async function MistakeCard({ view, mistake, mayComment, commentOnGroup }: MistakeCardProps): Promise<ReactNode> {
  const t = await getTranslations('mistakes')
  const localize = await getLocalizer()
  const { id, exercise, check, classSize, students, some, example } = mistake
  const { course } = view.scope
  const name = await nameOf(mistake)
  return (
    <li className="flex gap-x-5 gap-y-3 rounded-xl border bg-surface p-4 max-sm:flex-col">
      <div className="flex shrink-0 flex-col gap-1.5 sm:w-24">
        <p className="text-xs text-muted">
          <span className="font-serif text-3xl font-semibold text-ink tabular-nums sm:block">
            {t('number', { students })}
          </span>{' '}
          {t('ofClass', { classSize })}
        </p>
        <Meter value={students} max={classSize} />
      </div>
      <div className="flex min-w-0 flex-1 flex-col gap-2.5">
        <div>
          <p className="text-[0.8125rem] text-muted">
            {localize(exercise.title)}
            {check && (
              <>
                {' · '}
                <ItemWords kind={exercise.kind} text={localize(check)} />
              </>
            )}
          </p>
          <h2 className="font-serif text-lg leading-snug font-semibold">
            <ItemWords kind={exercise.kind} text={name} />
          </h2>
        </div>
        <div className="border-l-2 pl-3 text-sm">
          <Link href={paths.submission(course, example.submissionId)}>{t('example', { name: example.name })}</Link>
          <p className="mt-0.5 line-clamp-4 wrap-anywhere text-muted">
            {exercise.kind !== 'question' && (await exampleOf(mistake))}
            {example.typed && <code>{example.typed}</code>}
          </p>
        </div>
        <ul aria-label={t('students')} className="flex flex-wrap gap-x-3 text-[0.8125rem] text-muted">
          {some.map((one) => (
            <li key={one.submissionId}>
              <Link href={paths.submission(course, one.submissionId)} className="inline-block py-1 hover:underline">
                {one.name}
              </Link>
            </li>
          ))}
          {students > some.length && <li className="py-1">{t('more', { count: students - some.length })}</li>}
        </ul>
        <div className="flex flex-wrap items-center gap-2">
          <ButtonLink small icon="list" href={view.href('', { mistake: id })}>
            {t('listStudents')}
          </ButtonLink>
          {mayComment && (
            <GroupComment scope={view.scope} mistake={id} name={name} students={students} action={commentOnGroup} />
          )}
        </div>
      </div>
    </li>
  )
}
