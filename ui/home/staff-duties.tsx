import type { ReactNode } from 'react'
import type { StaffDuties } from '@/server/grades/overview/get-staff-duties'
import type { CourseView } from '@/server/people/courses/course-view'
import { Card } from '@/ui/components/card'
import { Link } from '@/ui/components/link'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'

export interface CourseDuties {
  course: CourseView
  duties: StaffDuties
}

const TILE = 'flex h-full flex-col gap-0.5 rounded-lg border px-3.5 py-3 transition-colors hover:border-accent'

const COUNTS = [
  { name: 'toMark', page: 'review', tone: 'text-accent' },
  { name: 'requests', page: 'review/requests', tone: 'text-accent' },
  { name: 'failedGradings', page: 'failed-gradings', tone: 'text-bad' },
] as const

export async function StaffDutiesCard({ course, duties }: CourseDuties): Promise<ReactNode> {
  const t = await getTranslations('home.staff')
  const { nextDeadline } = duties
  return (
    <Card title={t('title', { course: course.title })}>
      <ul className="grid grid-cols-2 gap-3 lg:grid-cols-[repeat(3,1fr)_2fr]">
        {COUNTS.map(({ name, page, tone }) => (
          <li key={name} className="min-w-0">
            <Link href={`${paths.course(course.slug)}/${page}`} className={TILE}>
              <span className="text-sm text-muted">{t(name)}</span>
              <span className={`font-serif text-2xl font-semibold ${duties[name] > 0 ? tone : 'text-muted'}`}>
                {t('count', { count: duties[name] })}
              </span>
            </Link>
          </li>
        ))}
        <li className="min-w-0">
          <Link
            href={nextDeadline ? paths.dashboard(course.slug, nextDeadline.slug) : paths.course(course.slug)}
            className={TILE}
          >
            <span className="text-sm text-muted">{t('nextDeadline')}</span>
            <span className="font-medium wrap-anywhere">{nextDeadline?.title ?? t('noDeadline')}</span>
            {nextDeadline && (
              <span className="text-sm text-muted">
                <Time value={nextDeadline.at} format="deadline" zone={course.timeZone} />
              </span>
            )}
          </Link>
        </li>
      </ul>
    </Card>
  )
}
