import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getCourse } from '@/server/people/courses/get-course'
import { Badge } from '@/ui/components/badge'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { NavTabs } from '@/ui/components/tabs'
import { TimeZone } from '@/ui/components/time'
import { courseNavigation } from '@/ui/course/navigation'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { leaveStudentView } from './settings/actions'

type Props = Pick<RouteProps<'course'>, 'params'> & { children: ReactNode }

export default async function CourseLayout({ params, children }: Props): Promise<ReactNode> {
  const t = await getTranslations()
  const course = await load(getCourse, await params)
  const home = paths.course(course.slug)
  const links = courseNavigation
    .filter(({ roles }) => roles.includes(course.role))
    .map(({ path, label }) => ({ href: home + path, label: t(label) }))
  return (
    <TimeZone zone={course.timeZone}>
      {course.studentView && (
        <section
          aria-label={t('people.studentView.title')}
          className="flex shrink-0 flex-wrap items-center justify-between gap-x-4 gap-y-1 border-b bg-warn-soft px-4 py-1.5 text-sm sm:px-6"
        >
          <p>
            <strong className="mr-2 font-semibold text-warn">{t('people.studentView.title')}</strong>
            {t('people.studentView.text')}
          </p>
          <Form action={leaveStudentView}>
            <SubmitButton variant="secondary" small>
              {t('people.studentView.leave')}
            </SubmitButton>
          </Form>
        </section>
      )}
      <section
        aria-label={course.title}
        className="flex shrink-0 flex-wrap items-end gap-x-5 border-b bg-surface px-1 sm:px-3 lg:h-11 lg:flex-nowrap"
      >
        <div className="flex min-w-0 items-center gap-2 self-center px-3 max-lg:pt-2.5 max-lg:pb-2.5 max-sm:w-full max-sm:pb-0 lg:max-w-sm">
          <Link href={home} className="truncate py-0.5 text-sm font-semibold">
            {course.title}
          </Link>
          {course.isSample && <Badge>{t('common.sample')}</Badge>}
          {course.archived && <Badge tone="warn">{t('common.archived')}</Badge>}
        </div>
        <NavTabs label={t('course.navigation')} links={links} />
      </section>
      {children}
    </TimeZone>
  )
}
