import type { ReactNode } from 'react'
import type { Exceptions } from '@/server/coursework/assignments/list-exceptions'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'

export async function ExtensionTerms({
  extension,
}: {
  extension: Exceptions['extensions'][number]
}): Promise<ReactNode> {
  const t = await getTranslations('extensions')
  const names = ['opensAt', 'dueAt', 'closesAt', 'extraMinutes', 'extraAttempts'] as const
  return (
    <dl className="flex flex-wrap gap-x-4">
      {names
        .filter((name) => extension[name])
        .map((name) => (
          <div key={name} className="flex gap-1">
            <dt className="text-muted">{t(name)}</dt>
            <dd>{extension[name] instanceof Date ? <Time value={extension[name]} /> : extension[name]}</dd>
          </div>
        ))}
    </dl>
  )
}
