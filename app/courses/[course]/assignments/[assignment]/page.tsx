import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { deleteAnnouncement, postAnnouncement } from '@/app/courses/[course]/announcements/actions'
import { beginExam, releaseNow, setLateDays } from '@/app/courses/[course]/assignments/actions'
import { getContext } from '@/server/base/context'
import { listAnnouncements } from '@/server/coursework/announcements/announcements'
import { getFeedbackWait } from '@/server/coursework/assignments/exam-clocks'
import { hasSolutions } from '@/server/coursework/assignments/get-solutions'
import { getLateDays } from '@/server/coursework/assignments/late-days'
import { listExamLeaks } from '@/server/coursework/assignments/list-exam-leaks'
import { getOwnTeam } from '@/server/coursework/teams/get-own-team'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { getCourse } from '@/server/people/courses/get-course'
import { ExamCard } from '@/ui/assignments/exam-card'
import { ExamNotices } from '@/ui/assignments/exam-notices'
import { LateDaysCard } from '@/ui/assignments/late-days-card'
import { assignmentLinks } from '@/ui/assignments/links'
import { Rules } from '@/ui/assignments/rules'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Deadline } from '@/ui/components/deadline'
import { Markdown } from '@/ui/components/markdown'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Points } from '@/ui/components/score'
import { Announcements } from '@/ui/course/announcements'
import { ExerciseList } from '@/ui/course/exercise-list'
import { isPractice } from '@/ui/lib/is-practice'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { TeamCard } from '@/ui/teams/team-card'
import { accept, dismissInvitation, inviteClassmate, leaveOwnTeam } from './teams/actions'

async function AssignmentPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations()
  const ref = await params
  const course = await load(getCourse, ref)
  const assignment = await load(getAssignment, ref)
  const home = paths.assignment(ref.course, ref.assignment)
  const isGraded = assignment.exercises.some(({ kind }) => kind !== 'written')
  const hasTeams = assignment.teamSize > 1
  const links = assignmentLinks.filter(
    ({ roles, needsGrader, needsTeams }) =>
      roles.includes(course.role) && (isGraded || !needsGrader) && (hasTeams || !needsTeams),
  )
  return (
    <Page width="text">
      <PageHeader
        title={assignment.title}
        description={<Deadline assignment={assignment} />}
        back={{ href: paths.course(ref.course), label: t('assignment.all') }}
        actions={
          <>
            {links.map(({ href, label }) => (
              <ButtonLink key={label} href={href(ref.course, ref.assignment)}>
                {t(label)}
              </ButtonLink>
            ))}
            {course.role !== 'student' && assignment.exercises.some(({ rubric }) => rubric.length > 0) && (
              <ButtonLink href={`${home}/marks`}>{t('marksImport.title')}</ButtonLink>
            )}
            {(await load(hasSolutions, ref)) && (
              <ButtonLink href={`${home}/solutions`}>{t('assignment.solutions.title')}</ButtonLink>
            )}
          </>
        }
      />
      {course.role !== 'student' && !course.archived && (
        <ExamNotices
          place={ref}
          leaks={await load(listExamLeaks, ref)}
          wait={await load(getFeedbackWait, ref)}
          release={course.role === 'instructor' ? releaseNow : undefined}
        />
      )}
      {assignment.excused && <Notice>{t('assignment.excused')}</Notice>}
      {assignment.instructions && <Markdown>{assignment.instructions}</Markdown>}
      {course.role === 'student' && (
        <ExamCard course={ref.course} assignment={assignment} now={getContext().now()} action={beginExam} />
      )}
      {hasTeams && (
        <TeamCard
          place={{ ...ref }}
          team={await load(getOwnTeam, ref)}
          actions={{ invite: inviteClassmate, accept, dismiss: dismissInvitation, leave: leaveOwnTeam }}
        />
      )}
      {!assignment.sealed && (
        <Card
          flush
          title={t('assignment.exercises')}
          actions={
            course.role === 'student' &&
            !isPractice(assignment) && (
              <span className="font-serif text-lg font-semibold">
                <Points score={assignment.score} />
              </span>
            )
          }
        >
          <ExerciseList course={ref.course} assignment={assignment} isStudent={course.role === 'student'} />
        </Card>
      )}
      <Announcements
        course={course}
        assignment={ref.assignment}
        posts={await load(listAnnouncements, ref)}
        postAnnouncement={postAnnouncement}
        deleteAnnouncement={deleteAnnouncement}
      />
      {!course.archived && <LateDaysCard place={ref} days={await load(getLateDays, ref)} action={setLateDays} />}
      <Rules assignment={assignment} isStudent={course.role === 'student'} />
    </Page>
  )
}

export default withMessages(['assignment.exam'], AssignmentPage)
