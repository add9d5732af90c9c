import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Link } from '@/app/components/link'
import { Meter } from '@/app/components/meter'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import { paths } from '@/app/lib/paths'
import type { DashboardExercise } from '@/server/dashboards/get-dashboard'

export async function ExerciseSummary({
  course,
  exercise,
  students,
}: {
  course: string
  exercise: DashboardExercise
  students: number
}): Promise<ReactNode> {
  const t = await getTranslations('dashboard')
  const localize = await getLocalizer()
  const { solved, attempted, failingChecks } = exercise
  return (
    <Card title={localize(exercise.title)}>
      <div className="-mt-2 flex flex-col gap-1.5 text-[0.8125rem] text-muted">
        {t('progress', { solved, trying: attempted - solved, waiting: students - attempted })}
        <Meter value={solved} max={students} tone="good" />
      </div>
      {failingChecks.length > 0 && (
        <div>
          <h3 className="eyebrow mb-1">{t('failing')}</h3>
          <ul className="text-sm">
            {failingChecks.map((check) => (
              <li key={check.check}>
                <Link
                  href={paths.submission(course, check.exampleId)}
                  title={t('example')}
                  className="-mx-2 flex items-baseline gap-2.5 rounded-md px-2 py-1 hover:bg-sunken"
                >
                  <span className="min-w-7 rounded bg-bad-soft text-center font-semibold text-bad tabular-nums">
                    {check.students}
                  </span>
                  {localize(check.title)}
                </Link>
              </li>
            ))}
          </ul>
        </div>
      )}
    </Card>
  )
}
