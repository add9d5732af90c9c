import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { getContext } from '@/server/base/context'
import { listInvitations, type WaitingInvitation } from '@/server/coursework/teams/get-own-team'
import { getStaffDuties } from '@/server/grades/overview/get-staff-duties'
import { listAssignments } from '@/server/grades/overview/list-assignments'
import { listUnread } from '@/server/grades/review/unread'
import { getPasswordState } from '@/server/people/accounts/set-password'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { countCoursesAwaitingLink, listCourses } from '@/server/people/courses/list-courses'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { finished, stillToDo, toPractise, type AgendaEntry } from '@/ui/home/agenda'
import { CourseTile, NextUp, WorkList } from '@/ui/home/sections'
import { StaffDutiesCard, type CourseDuties } from '@/ui/home/staff-duties'
import { NewFeedback } from '@/ui/review/new-feedback'
import { InvitationNotice } from '@/ui/teams/invitation-notice'

/** An administrator is staff in every course, and counting for all of them would be slow. */
const MAX_TAUGHT = 8

export default async function HomePage(): Promise<ReactNode> {
  const t = await getTranslations('home')
  const actor = await requireActor()
  const courses = await load(listCourses)
  const { hasPassword, signInName } = await load(getPasswordState)
  const shut = await load(countCoursesAwaitingLink)
  const { provider } = await signInMethods(getContext())
  const work: AgendaEntry[] = []
  const invited: { course: string; invitations: WaitingInvitation[] }[] = []
  for (const course of courses.filter(({ role, archived }) => role === 'student' && !archived)) {
    const assignments = await load(listAssignments, { course: course.slug })
    work.push(...assignments.map((assignment) => ({ course, assignment })))
    if (assignments.some(({ teamSize }) => teamSize > 1)) {
      invited.push({ course: course.slug, invitations: await load(listInvitations, { course: course.slug }) })
    }
  }
  const taught: CourseDuties[] = []
  for (const course of courses.filter(({ role, archived }) => role !== 'student' && !archived).slice(0, MAX_TAUGHT)) {
    taught.push({ course, duties: await load(getStaffDuties, { course: course.slug }) })
  }
  const now = getContext().now()
  const toDo = stillToDo(work)
  const practice = toPractise(work)
  const done = finished(work)
  const create = actor.canCreateCourses && (
    <ButtonLink href="/courses/new" icon="plus" variant={courses.length ? 'secondary' : 'primary'}>
      {t('createCourse')}
    </ButtonLink>
  )

  return (
    <Page>
      <PageHeader
        title={t('title', { name: actor.name })}
        actions={courses.length > 0 && create}
        description={
          !hasPassword &&
          !provider &&
          signInName && (
            <>
              {t('noPassword')} <Link href="/account">{t('setPassword')}</Link>
            </>
          )
        }
      />
      {shut > 0 && <Notice>{t('awaitsLink', { count: shut })}</Notice>}
      <NewFeedback unread={await load(listUnread)} />
      {invited.map((one) => (
        <InvitationNotice key={one.course} {...one} />
      ))}
      {taught.map((one) => (
        <StaffDutiesCard key={one.course.slug} {...one} />
      ))}
      {toDo.length > 0 && <NextUp {...toDo[0]} />}
      {toDo.length > 0 && <WorkList urgent title={t('toDo')} work={toDo} now={now} />}
      {toDo.length === 0 && work.length > 0 && (
        <Card>
          <EmptyState title={t('nothingDue')}>{t('nothingDueText')}</EmptyState>
        </Card>
      )}
      {practice.length > 0 && <WorkList title={t('practice')} work={practice} now={now} />}
      {done.length > 0 && <WorkList title={t('done')} work={done} now={now} />}
      {courses.length === 0 ? (
        <Card>
          <EmptyState title={t('noCourses')} action={create}>
            {t(actor.canCreateCourses ? 'noCoursesInstructor' : 'noCoursesStudent')}
          </EmptyState>
        </Card>
      ) : (
        <section>
          <h2 className="eyebrow mb-3">{t('courses')}</h2>
          <ul className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
            {courses.map((course) => (
              <CourseTile
                key={course.slug}
                course={course}
                exercises={work.flatMap((one) => (one.course === course ? one.assignment.exercises : []))}
              />
            ))}
          </ul>
        </section>
      )}
    </Page>
  )
}
