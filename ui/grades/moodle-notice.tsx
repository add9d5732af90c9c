import type { ReactNode } from 'react'
import type { MoodleMatch } from '@/server/grades/scores/moodle-match'
import { getTranslations } from '@/ui/i18n/translate'

/** Folded, since only those who use Moodle need it. */
export async function MoodleNotice({ by, leftOut }: MoodleMatch): Promise<ReactNode> {
  const t = await getTranslations('grades.moodle')
  if (leftOut.length === 0) return null
  return (
    <details className="rounded-lg bg-warn-soft px-3.5 py-2.5 text-sm">
      <summary className="cursor-pointer font-medium text-warn">{t('leftOut', { count: leftOut.length })}</summary>
      <p className="mt-2">{t('why', { column: t(`columns.${by}`) })}</p>
      <ul className="mt-1 list-inside list-disc sm:columns-3">
        {leftOut.map(({ id, name }) => (
          <li key={id}>{name}</li>
        ))}
      </ul>
    </details>
  )
}
