import type { Context } from '../../base/context'
import { answerPage, withPages } from '../../coursework/files/answer-page'
import { worksOf } from '../../people/whose-work'

export interface Scope {
  userId: string
  /** The assignments whose results the person may not see yet: unopened or sealed ones, and those that hold feedback back. */
  withheld: string[]
  unopened: string[]
  /** Whether to include the reasons that only instructors see. */
  staffNotes: boolean
}

const course = { select: { slug: true } } as const
const assignment = { select: { slug: true, course } } as const
const item = { select: { exercise: true, assignment } } as const
const shown = ({ withheld }: Scope) => ({ item: { assignmentId: { notIn: withheld } } })
const opened = ({ userId, unopened }: Scope) => ({ userId, assignmentId: { notIn: unopened } })

/** What they sent for a team that they have left is theirs, but not what has become of it since. */
const sentOrShared = (userId: string) => ({ OR: [{ userId }, { work: worksOf(userId) }] })
const senderNote = (senderId: string | null, userId: string) => senderId !== userId && { sentByTeammate: true }

async function workIdsOf(db: Context['db'], userId: string): Promise<Set<string>> {
  return new Set((await db.work.findMany({ where: worksOf(userId) })).map(({ id }) => id))
}

async function submissions({ db }: Context, { userId, withheld }: Scope): Promise<object[]> {
  const rows = await db.submission.findMany({
    where: { kind: 'code', ...sentOrShared(userId) },
    select: {
      id: true,
      userId: true,
      workId: true,
      language: true,
      receivedAt: true,
      item: { select: { ...item.select, assignmentId: true } },
      source: { select: { sourceJson: true } },
      grading: { select: { reportJson: true } },
      comments: { select: { line: true, body: true, createdAt: true } },
    },
    orderBy: { sequence: 'asc' },
  })
  const theirs = await workIdsOf(db, userId)
  return rows.map(
    ({ item: { assignmentId, ...item }, userId: senderId, workId, source, grading, comments, ...rest }) => ({
      ...rest,
      ...senderNote(senderId, userId),
      item,
      ...source,
      ...(withheld.includes(assignmentId) ? { held: true } : theirs.has(workId) && { ...grading, comments }),
    }),
  )
}

async function answers({ db }: Context, scope: Scope): Promise<object[]> {
  const { userId } = scope
  const comments = {
    where: { submission: { ...shown(scope), work: worksOf(userId) } },
    select: { page: true, x: true, y: true, body: true, createdAt: true },
  }
  const rows = await db.submission.findMany({
    where: { kind: 'text', ...sentOrShared(userId) },
    select: { userId: true, item, source: true, pages: withPages, receivedAt: true, comments },
    orderBy: { sequence: 'asc' },
  })
  return rows.map(({ item, source, pages, receivedAt, comments, userId: senderId }) => ({
    item,
    textJson: source?.sourceJson,
    pages: pages.map(answerPage),
    receivedAt,
    comments,
    ...senderNote(senderId, userId),
  }))
}

const work = { select: { item } } as const

/** Names the item in place of the work. */
function withItem(rows: { work: { item: object } }[]): object[] {
  return rows.map(({ work, ...rest }) => ({ item: work.item, ...rest }))
}

async function requests({ db }: Context, scope: Scope): Promise<object[]> {
  const rows = await db.regradeRequest.findMany({
    where: { work: shown(scope), ...sentOrShared(scope.userId) },
    select: { workId: true, work, message: true, createdAt: true, reply: true, answeredAt: true },
  })
  const theirs = await workIdsOf(db, scope.userId)
  return withItem(
    rows.map(({ workId, reply, answeredAt, ...asked }) =>
      theirs.has(workId) ? { ...asked, reply, answeredAt } : asked,
    ),
  )
}

/**
 * What the export holds for each relation of `User`; a test checks that none is missing. A person's works appear as
 * their `answers` and `reviews`. Secrets are left out, and so is whatever names another person.
 * A team's work is each member's.
 */
export const personalData: Record<string, (ctx: Context, scope: Scope) => Promise<object[]>> = {
  sessions: ({ db }, { userId }) =>
    db.session.findMany({ where: { userId }, select: { method: true, createdAt: true, expiresAt: true } }),
  signInLinks: ({ db }, { userId }) => db.signInLink.findMany({ where: { userId }, select: { expiresAt: true } }),
  apiTokens: ({ db }, { userId }) =>
    db.apiToken.findMany({ where: { userId }, select: { name: true, createdAt: true, lastUsedAt: true } }),
  identities: ({ db }, { userId }) =>
    db.identity.findMany({
      where: { userId },
      omit: { userId: true },
      include: { ltiMembers: { select: { role: true, link: { select: { title: true } } } } },
    }),
  enrolments: ({ db }, { userId }) =>
    db.enrolment.findMany({
      where: { userId },
      select: {
        course: { select: { slug: true, title: true } },
        section: { select: { name: true } },
        role: true,
        listedName: true,
        listedEmail: true,
        listedLogin: true,
        listedStudentId: true,
        extraLateDays: true,
        extraTimePercent: true,
        createdAt: true,
        droppedAt: true,
      },
    }),
  teams: async ({ db }, scope) => {
    const where = { assignmentId: { notIn: scope.unopened }, members: { some: { userId: scope.userId } } }
    const teams = await db.team.findMany({ where, select: { assignment, _count: { select: { members: true } } } })
    return teams.map(({ assignment, _count }) => ({ assignment, members: _count.members }))
  },
  invitationsSent: ({ db }, { userId }) =>
    db.teamInvitation.findMany({ where: { fromId: userId }, select: { assignment, createdAt: true } }),
  invitationsReceived: ({ db }, { userId, unopened }) =>
    db.teamInvitation.findMany({
      where: { toId: userId, assignmentId: { notIn: unopened } },
      select: { assignment, createdAt: true },
    }),
  submissions,
  drafts: ({ db }, { userId }) =>
    db.draft.findMany({ where: { userId }, select: { item, language: true, sourceJson: true, updatedAt: true } }),
  replacedDrafts: ({ db }, { userId }) =>
    db.replacedDraft.findMany({
      where: { userId },
      select: { item, language: true, sourceJson: true, reason: true, replacedAt: true },
    }),
  answers,
  files: ({ db }, { userId }) =>
    db.storedFile.findMany({
      where: { uploaderId: userId, storedAt: { not: null } },
      select: { id: true, item, type: true, bytes: true, storedAt: true },
    }),
  extensions: ({ db }, scope) =>
    db.extension.findMany({
      where: opened(scope),
      select: {
        assignment,
        opensAt: true,
        dueAt: true,
        closesAt: true,
        extraMinutes: true,
        extraAttempts: true,
        reason: scope.staffNotes,
      },
    }),
  excusals: ({ db }, scope) =>
    db.excusal.findMany({ where: opened(scope), select: { assignment, reason: scope.staffNotes } }),
  examStarts: ({ db }, { userId }) =>
    db.examStart.findMany({ where: { userId }, select: { assignment, startedAt: true } }),
  draws: ({ db }, { userId }) => db.draw.findMany({ where: { userId }, select: { assignment, questions: true } }),
  lateDayUses: ({ db }, { userId }) =>
    db.lateDayUse.findMany({ where: { userId }, select: { assignment, days: true } }),
  reviews: ({ db }, scope) =>
    db.review
      .findMany({
        where: { work: { ...worksOf(scope.userId), ...shown(scope) } },
        select: { work, marksJson: true, remark: true, updatedAt: true },
      })
      .then(withItem),
  overrides: ({ db }, scope) =>
    db.override.findMany({
      where: { userId: scope.userId, ...shown(scope) },
      select: { item, points: true, reason: true },
    }),
  requests,
  unread: ({ db }, scope) =>
    db.unreadFeedback.findMany({ where: { userId: scope.userId, ...shown(scope) }, select: { item } }),
  announcements: ({ db }, { userId }) =>
    db.announcement.findMany({ where: { authorId: userId }, select: { course, body: true, createdAt: true } }),
  comments: ({ db }, { userId }) =>
    db.comment.findMany({ where: { authorId: userId }, select: { body: true, createdAt: true } }),
  reviewsGiven: ({ db }, { userId }) =>
    db.review.findMany({ where: { reviewerId: userId }, select: { work, updatedAt: true } }).then(withItem),
  auditActions: ({ db }, { userId }) =>
    db.auditEntry.findMany({ where: { actorId: userId }, select: { course, action: true, createdAt: true } }),
  auditSubjects: async ({ db }, { userId, staffNotes }) =>
    staffNotes
      ? db.auditEntry.findMany({ where: { subjectId: userId }, select: { course, action: true, createdAt: true } })
      : [],
}
