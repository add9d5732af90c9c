import type { ReactNode } from 'react'
import { getContext } from '@/server/base/context'
import { listAnnouncements } from '@/server/coursework/announcements/announcements'
import { getNewsStamp } from '@/server/coursework/assignments/get-news-stamp'
import { listInvitations } from '@/server/coursework/teams/get-own-team'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { News } from '@/ui/workbench/news'
import { load, requireActor } from './session'

/** For each page on which a student works: code, a question or written work. */
export async function loadNews(course: string, assignment: AssignmentView): Promise<ReactNode> {
  const ref = { course, assignment: assignment.slug }
  const invitations = assignment.teamSize > 1 ? await load(listInvitations, ref) : []
  return (
    <News
      course={course}
      assignment={assignment}
      user={(await requireActor()).id}
      stamp={await load(getNewsStamp, ref)}
      posts={await load(listAnnouncements, ref)}
      invitations={invitations.filter((one) => one.assignment.slug === assignment.slug)}
      now={getContext().now()}
    />
  )
}
