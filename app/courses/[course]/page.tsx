import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { deleteAnnouncement, postAnnouncement } from '@/app/courses/[course]/announcements/actions'
import { dismissCheckersNotice } from '@/app/courses/[course]/settings/actions'
import { listAnnouncements } from '@/server/coursework/announcements/announcements'
import { listNewCheckers } from '@/server/coursework/packs/new-checkers'
import { countPlatformErrors } from '@/server/coursework/submissions/platform-errors'
import { listInvitations } from '@/server/coursework/teams/get-own-team'
import { listAssignments } from '@/server/grades/overview/list-assignments'
import { listUnread } from '@/server/grades/review/unread'
import { getCourse } from '@/server/people/courses/get-course'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Deadline } from '@/ui/components/deadline'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Points } from '@/ui/components/score'
import { Announcements } from '@/ui/course/announcements'
import { ExerciseList } from '@/ui/course/exercise-list'
import { FailedGradingsNotice } from '@/ui/course/failed-gradings-notice'
import { NewCheckersNotice } from '@/ui/course/new-checkers-notice'
import { isPractice } from '@/ui/lib/is-practice'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { NewFeedback } from '@/ui/review/new-feedback'
import { InvitationNotice } from '@/ui/teams/invitation-notice'

export default async function CoursePage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('course')
  const ref = await params
  const course = await load(getCourse, ref)
  const unread = (await load(listUnread)).filter((place) => place.course === ref.course)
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
      {role !== 'student' && (
        <FailedGradingsNotice course={ref.course} count={await load(countPlatformErrors, { course: ref.course })} />
      )}
      {teaches && (
        <NewCheckersNotice
          course={ref.course}
          assignments={await load(listNewCheckers, ref)}
          dismiss={dismissCheckersNotice}
        />
      )}
      <NewFeedback unread={unread} />
      {assignments.some(({ teamSize }) => teamSize > 1) && (
        <InvitationNotice course={ref.course} invitations={await load(listInvitations, ref)} />
      )}
      <Announcements
        course={course}
        posts={await load(listAnnouncements, ref)}
        postAnnouncement={postAnnouncement}
        deleteAnnouncement={deleteAnnouncement}
      />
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
              !isPractice(assignment) && (
                <span className="font-serif text-lg font-semibold">
                  <Points score={assignment.score} />
                </span>
              )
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
          <ExerciseList course={ref.course} assignment={assignment} isStudent={role === 'student'} />
        </Card>
      ))}
    </Page>
  )
}
