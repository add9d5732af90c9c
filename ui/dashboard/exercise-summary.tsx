import type { ReactNode } from 'react'
import type { DashboardExercise } from '@/server/grades/dashboards/get-dashboard'
import { Card } from '@/ui/components/card'
import { Link } from '@/ui/components/link'
import { Meter } from '@/ui/components/meter'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'
import { reviewPaths } from '@/ui/review/places'
import { DifficultyBadge } from './difficulty'
import { ItemWords } from './item-words'
import type { View } from './view'

const CHECKS_SHOWN = 3

export async function ExerciseSummary({
  view,
  exercise,
}: {
  view: View
  exercise: DashboardExercise
}): Promise<ReactNode> {
  const t = await getTranslations('dashboard')
  const localize = await getLocalizer()
  const { students, solved, attempted, failingChecks, marking, measured } = exercise
  if (exercise.practice) {
    return (
      <Card title={localize(exercise.title)}>
        <p className="-mt-2 text-[0.8125rem] text-muted">{t('practice')}</p>
      </Card>
    )
  }
  if (marking) {
    const { marked, waiting, onPaper } = marking
    return (
      <Card title={localize(exercise.title)}>
        <div className="-mt-2 flex flex-col gap-1.5 text-[0.8125rem] text-muted">
          {onPaper
            ? t('paperProgress', { marked, waiting: students - marked })
            : t('writtenProgress', { marked, waiting, missing: students - marked - waiting })}
          <Meter value={marked} max={students} tone="good" />
        </div>
        <Link href={reviewPaths.queue({ ...view.scope, exercise: exercise.id })} className="link self-start text-sm">
          {t('toMarking')}
        </Link>
      </Card>
    )
  }
  return (
    <Card title={localize(exercise.title)}>
      <div className="-mt-2 flex flex-col gap-1.5 text-[0.8125rem] text-muted">
        {t('progress', { solved, trying: attempted - solved, waiting: students - attempted })}
        <Meter value={solved} max={students} tone="good" />
      </div>
      {measured && (
        <p className="text-[0.8125rem] text-muted">
          <DifficultyBadge level={measured.level} /> {t('difficulty.first', { percent: measured.percent })}
        </p>
      )}
      {failingChecks.length > 0 && (
        <div>
          <h3 className="eyebrow mb-1">{t('failing')}</h3>
          <ul className="text-sm">
            {failingChecks.slice(0, CHECKS_SHOWN).map((check) => (
              <li key={check.check}>
                <Link
                  href={paths.submission(view.scope.course, check.exampleId)}
                  title={t('example')}
                  className="-mx-2 flex items-baseline gap-2.5 rounded-md px-2 py-1 hover:bg-sunken"
                >
                  <span className="min-w-7 shrink-0 rounded bg-bad-soft px-1 text-center font-semibold text-bad tabular-nums">
                    {check.students}
                  </span>
                  <ItemWords kind={exercise.kind} text={localize(check.title)} />
                </Link>
              </li>
            ))}
          </ul>
          <Link
            href={view.href('/mistakes', { exercise: exercise.id })}
            className="link mt-1 inline-block py-1 text-sm"
          >
            {t('toMistakes')}
          </Link>
        </div>
      )}
    </Card>
  )
}
