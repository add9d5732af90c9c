'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import type { Context } from '@/server/base/context'
import { deleteSectionFromForm } from '@/server/grades/edits/section-edits'
import { mergeStudents } from '@/server/grades/merge/merge-students'
import { confirmation, confirmChange, courseScope, previewed } from '@/server/grades/preview/confirm-change'
import { toCsv } from '@/server/grades/scores/csv'
import type { Actor } from '@/server/people/access'
import { saveMemberForm } from '@/server/people/courses/edit-member'
import { inviteMembers, linkForMember } from '@/server/people/courses/invite'
import { resetJoinLink } from '@/server/people/courses/join-links'
import { revokeMemberLinks } from '@/server/people/courses/member-links'
import { saveSection } from '@/server/people/courses/sections'
import { role, updateMember } from '@/server/people/courses/update-member'
import { addMember } from '@/server/people/rosters/add-member'
import { columnFields } from '@/server/people/rosters/headers'
import { importRoster } from '@/server/people/rosters/import-roster'
import { paths } from '@/ui/lib/paths'

const inCourse = z.object({ course: z.string() })
const member = inCourse.extend({ userId: z.string() })

async function confirmMemberChange(
  ctx: Context,
  actor: Actor,
  input: { course: string; userId: string; confirmed?: string },
  change: () => Promise<void>,
): Promise<void> {
  const scope = await courseScope(ctx, actor, input)
  await confirmChange(ctx, { ...scope, userIds: [input.userId], confirmed: input.confirmed }, change)
}

export const replaceJoinLink = action(
  inCourse.extend({ sectionId: field.textOrNull, enabled: field.checkbox, keep: field.checkbox }),
  resetJoinLink,
)

export const addPerson = action(
  inCourse.extend({
    name: z.string(),
    email: field.textOrNull,
    login: field.textOrNull,
    studentId: field.textOrNull,
    role,
    ...confirmation.shape,
  }),
  async (ctx, actor, input) => {
    const { userId } = await previewed(addMember)(ctx, actor, input)
    redirect(`${paths.course(input.course)}/people/${userId}`)
  },
)

export const editMember = action(
  member.extend({
    ...confirmation.shape,
    ...savedValues.shape,
    name: z.string().optional(),
    role,
    sectionId: field.textOrNull,
    limited: field.checkbox,
    assisted: field.list,
    extraLateDays: field.numberOrZero.optional(),
    extraTimePercent: field.numberOrZero.optional(),
  }),
  async (ctx, actor, input) => {
    await confirmMemberChange(ctx, actor, input, () => saveMemberForm(ctx, actor, input))
    if (input.userId === actor.id) redirect(paths.course(input.course))
  },
)

export const setDropped = action(
  member.extend({ ...confirmation.shape, dropped: field.checkbox }),
  async (ctx, actor, input) => {
    await confirmMemberChange(ctx, actor, input, () => updateMember(ctx, actor, input))
    if (input.userId === actor.id) redirect('/')
  },
)

export const mergeMembers = action(
  inCourse.extend({ ...confirmation.shape, keptId: z.string(), first: z.string(), second: z.string() }),
  async (ctx, actor, { first, second, ...input }) => {
    await mergeStudents(ctx, actor, { ...input, goneId: input.keptId === first ? second : first })
    redirect(`${paths.course(input.course)}/people/${input.keptId}`)
  },
)

export const revokeLinks = action(inCourse.extend({ userId: z.string().optional() }), revokeMemberLinks)

export const makeMemberLink = action(member.extend({ byMail: field.checkbox }), linkForMember)

export const invite = action(inCourse, async (ctx, actor, ref) => {
  const invitations = await inviteMembers(ctx, actor, ref)
  const rows = invitations.links.map(({ name, email, login, studentId, link }) => [name, email, login, studentId, link])
  return { ...invitations, csv: toCsv([['name', 'email', 'login', 'student id', 'link'], ...rows]) }
})

export const nameSection = action(
  inCourse.extend({ ...savedValues.shape, sectionId: z.string().optional(), name: z.string() }),
  saveSection,
)

export const removeSection = action(
  inCourse.extend({ ...confirmation.shape, sectionId: z.string() }),
  deleteSectionFromForm,
)

export const uploadRoster = action(
  inCourse.extend({
    file: z.instanceof(Blob),
    encoding: z.string().optional(),
    sheet: z.string().optional(),
    columns: field.json(z.partialRecord(z.enum(columnFields), z.int().nullable())).optional(),
    confirm: z.string().optional(),
    dropMissing: field.checkbox,
    ...confirmation.shape,
  }),
  (ctx, actor, input) => (input.confirm ? previewed(importRoster) : importRoster)(ctx, actor, input),
)
