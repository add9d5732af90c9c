import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { Deadline } from '@/app/components/deadline'
import { EmptyState } from '@/app/components/empty-state'
import { Link } from '@/app/components/link'
import { Page, PageHeader } from '@/app/components/page-frame'
import { Points } from '@/app/components/score'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { NewFeedback } from '@/app/review/new-feedback'
import { listAssignments } from '@/server/grades/overview/list-assignments'
import { getCourse } from '@/server/people/courses/get-course'
import { Announcements } from './announcements/announcements'
import { ExerciseList } from './exercise-list'
import { FailedGradingsNotice } from './failed-gradings/notice'

export default async function CoursePage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('course')
  const ref = await params
  const course = await load(getCourse, ref)
  const { role, title } = course
  const assignments = await load(listAssignments, ref)
  const teaches = role === 'instructor'
  const create = teaches && (
    <ButtonLink href={`${paths.course(ref.course)}/assignments/new`} variant="primary" icon="plus">
      {t('newAssignment')}
    </ButtonLink>
  )
  return (
    <Page width="text">
      <PageHeader title={title} actions={assignments.length > 0 && create} />
      {role !== 'student' && <FailedGradingsNotice course={ref.course} />}
      <NewFeedback course={ref.course} />
      <Announcements course={course} />
      {assignments.length === 0 && (
        <Card>
          <EmptyState title={t('noAssignments')} action={create}>
            {t(teaches ? 'noAssignmentsInstructor' : 'noAssignmentsStudent')}
          </EmptyState>
        </Card>
      )}
      {assignments.map((assignment) => (
        <Card
          key={assignment.slug}
          flush
          title={
            <Link href={paths.assignment(ref.course, assignment.slug)} className="hover:text-accent hover:underline">
              {assignment.title}
            </Link>
          }
          description={<Deadline assignment={assignment} />}
          actions={
            role === 'student' ? (
              <span className="font-serif text-lg font-semibold">
                <Points score={assignment.score} />
              </span>
            ) : (
              <ButtonLink small href={paths.dashboard(ref.course, assignment.slug)}>
                {t('results')}
              </ButtonLink>
            )
          }
        >
          {assignment.sealed && (
            <p className="p-4">
              <Link href={paths.assignment(ref.course, assignment.slug)}>{t('goToExam')}</Link>
            </p>
          )}
          <ExerciseList course={ref.course} assignment={assignment} />
        </Card>
      ))}
    </Page>
  )
}
