import { z } from 'zod'
import type { Localized } from '../../../grader/pack'
import type { Prisma, RegradeRequest } from '../../../prisma/generated/client'
import { requireRole, requireUnarchived, visibleEnrolments, type Actor, type CourseAccess } from '../../people/access'
import { exerciseRef, findItem } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { AppError, notFound } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { isId, parseInput, prose } from '../../base/input'
import { lockWork } from '../../coursework/work/lock-work'
import { choosePage } from '../../base/paging'
import { shownStudent } from './stand-ins'
import { flagWorksUnread } from './unread'
import { namedIn, withListedName } from '../../people/courses/listed-details'
import { summarizeItem } from '../../coursework/assignments/item-outline'
import { worksOfAny } from '../../people/whose-work'

const PAGE_SIZE = 25
const words = prose.max(5000).trim().min(1, fieldProblems.empty)

export type RequestView = Pick<RegradeRequest, 'id' | 'message' | 'createdAt' | 'reply' | 'answeredAt'>

export function requestView({ id, message, createdAt, reply, answeredAt }: RegradeRequest): RequestView {
  return { id, message, createdAt, reply, answeredAt }
}

const requestSchema = exerciseRef.extend({ message: words })

/** Also after the close. A student or a team has at most one request waiting on an exercise. */
export function requestRegrade(ctx: Context, actor: Actor, input: z.input<typeof requestSchema>): Promise<void> {
  return ctx.transaction(async () => {
    const { access, item, held } = await findItem(ctx, actor, input)
    if (access.isStaff || access.studentView) throw new AppError('forbidden', 'Only students ask for a regrade.')
    requireUnarchived(access.course)
    if (held) throw new AppError('feedback-held', 'There is no score to question while feedback is held back.')
    const { message } = parseInput(requestSchema, input)
    const { id: workId } = await lockWork(ctx, item, actor.id)
    const waiting = await ctx.db.regradeRequest.findFirst({ where: { workId, answeredAt: null } })
    if (waiting?.message === message) return
    if (waiting) throw new AppError('request-open', 'Your earlier request is still waiting for a reply.')
    await ctx.db.regradeRequest.create({ data: { workId, userId: actor.id, message, createdAt: ctx.now() } })
  })
}

function visibleStudent(access: CourseAccess): Prisma.UserWhereInput {
  return { enrolments: { some: { AND: [visibleEnrolments(access), { role: 'student' }] } } }
}

function visibleRequests(access: CourseAccess): Prisma.RegradeRequestWhereInput {
  const item = { withdrawnAt: null, assignment: { courseId: access.course.id } }
  return { work: { item, ...worksOfAny(visibleStudent(access)) } }
}

export function countWaitingRequests(ctx: Context, access: CourseAccess): Promise<number> {
  return ctx.db.regradeRequest.count({ where: { ...visibleRequests(access), answeredAt: null } })
}

const replySchema = z.object({ course: z.string(), id: z.string(), reply: words })

/** Closes the request, and changes no score by itself. Of two replies the first stands. */
export function replyToRequest(ctx: Context, actor: Actor, input: z.input<typeof replySchema>): Promise<void> {
  return ctx.transaction(async () => {
    const access = await requireRole(ctx, actor, input.course, 'assistant')
    requireUnarchived(access.course)
    const { id, reply } = parseInput(replySchema, input)
    const where = { ...visibleRequests(access), id }
    const request = isId(id) && (await ctx.db.regradeRequest.findFirst({ where }))
    if (!request) throw notFound('request')
    const { count } = await ctx.db.regradeRequest.updateMany({
      where: { id, answeredAt: null },
      data: { reply, answeredAt: ctx.now() },
    })
    if (count === 1) return flagWorksUnread(ctx, [request.workId])
    if ((await ctx.db.regradeRequest.count({ where: { id, reply } })) === 0) {
      throw new AppError('changed-meanwhile', 'Someone else has replied to this request.')
    }
  })
}

export interface InboxEntry extends RequestView {
  /** Who asked. If the work no longer counts for them, or the actor may not see them, another member of the team. */
  student: { id: string; name: string }
  assignment: { slug: string; title: string }
  exercise: { id: string; title: Localized<string> }
}

export interface Inbox {
  requests: InboxEntry[]
  waiting: number
  page: number
  pages: number
}

/** Those that wait come first, the oldest on top; then the answered ones, the latest on top. */
export async function listRequests(
  ctx: Context,
  actor: Actor,
  { course, page: wanted = 1 }: { course: string; page?: number },
): Promise<Inbox> {
  const access = await requireRole(ctx, actor, course, 'assistant')
  const where = visibleRequests(access)
  const waiting = await countWaitingRequests(ctx, access)
  const { page, pages, skip, take } = choosePage(await ctx.db.regradeRequest.count({ where }), wanted, PAGE_SIZE)
  const user = namedIn(access.course.id)
  const members = { where: { user: visibleStudent(access) }, select: { user } }
  const rows = await ctx.db.regradeRequest.findMany({
    where,
    include: {
      work: {
        select: {
          owner: user,
          team: { select: { members } },
          item: { include: { assignment: { select: { id: true, slug: true, title: true, hideNames: true } } } },
        },
      },
    },
    orderBy: [{ answeredAt: { sort: 'desc', nulls: 'first' } }, { id: 'asc' }],
    skip,
    take,
  })
  const requests: InboxEntry[] = []
  for (const { work, ...request } of rows) {
    const people = work.owner ? [work.owner] : work.team!.members.map((member) => member.user)
    const asker = withListedName(people.find(({ id }) => id === request.userId) ?? people[0])
    const { item } = work
    const student = shownStudent(ctx, item.assignment, asker)
    const assignment = { slug: item.assignment.slug, title: item.assignment.title }
    const { id, title } = await summarizeItem(ctx, item)
    requests.push({ ...requestView(request), student, assignment, exercise: { id, title } })
  }
  return { requests, waiting, page, pages }
}
