import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { EmptyState } from '@/app/components/empty-state'
import { Pager } from '@/app/components/paging'
import { getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getMistakes } from '@/server/grades/dashboards/get-mistakes'
import { Frame, NoAssignments } from '../frame'
import { loadView, textOf } from '../view'
import { MistakeCard } from './mistake-card'

/** Not live: a group that moved or vanished would take a half-written comment with it. */
export default async function MistakesPage(props: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('mistakes')
  const view = await loadView(props)
  if (!view) return <NoAssignments />
  const exercise = textOf(view.query.exercise)
  const input = { ...view.scope, exercise, page: view.page }
  const { rows, page, pages, exercises, students, mayComment } = await load(getMistakes, input)
  return (
    <Frame view={view} tab="mistakes" exercises={{ all: exercises, chosen: exercise, optional: true }}>
      {rows.length === 0 ? (
        <Card>
          <EmptyState title={t('none')}>{t('noneText')}</EmptyState>
        </Card>
      ) : (
        <ol className="flex flex-col gap-4">
          {rows.map((mistake) => (
            <MistakeCard key={mistake.id} view={view} mistake={mistake} classSize={students} mayComment={mayComment} />
          ))}
        </ol>
      )}
      <Pager page={page} pages={pages} query={view.query} />
    </Frame>
  )
}
