import type { ReactNode } from 'react'
import type { Double } from '@/server/people/courses/doubles'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'

const SHOWN = 50
const OPEN_UP_TO = 5

export async function Doubles({ course, pairs }: { course: string; pairs: [Double, Double][] }): Promise<ReactNode> {
  const t = await getTranslations('people.doubles')
  if (pairs.length === 0) return null
  return (
    <Card flush>
      <details open={pairs.length <= OPEN_UP_TO}>
        <summary className="cursor-pointer p-4">
          <span className="font-serif text-lg font-semibold">{t('title', { count: pairs.length })}</span>
          <span className="mt-0.5 block text-sm text-muted">{t('text')}</span>
        </summary>
        <ul>
          {pairs.slice(0, SHOWN).map(([first, second]) => (
            <li
              key={first.id + second.id}
              className="grid items-center gap-3 border-t px-4 py-3 text-sm sm:grid-cols-[1fr_1fr_auto]"
            >
              {[first, second].map(({ id, name, email, login, studentId, hasWork, dropped }) => (
                <div key={id} className="min-w-0 wrap-anywhere">
                  <span className="mr-2 font-medium">{name}</span>
                  {hasWork && <Badge tone="accent">{t('hasWork')}</Badge>} {dropped && <Badge>{t('dropped')}</Badge>}
                  <span className="block text-muted">{[email, login, studentId].filter(Boolean).join(' · ')}</span>
                </div>
              ))}
              <ButtonLink small href={`${paths.course(course)}/people/merge?first=${first.id}&second=${second.id}`}>
                {t('compare')}
              </ButtonLink>
            </li>
          ))}
        </ul>
      </details>
    </Card>
  )
}
