import type { Actor, Role } from '../access'
import { changedFields, type FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { getMember, type MemberDetails } from './get-people'
import { lockCourse, requireManager } from './lock-course'
import { updateMember } from './update-member'

export type MemberValues = {
  name: string
  role: Role
  sectionId: string | null
  limited: boolean
  assisted: string[]
  extraLateDays: number
  extraTimePercent: number
}

export function memberValues(member: MemberDetails): MemberValues {
  const { name, role, sectionId, extraLateDays, extraTimePercent } = member
  return {
    name,
    role,
    sectionId,
    extraLateDays,
    extraTimePercent,
    limited: member.limitedToSections,
    assisted: member.assistedSectionIds,
  }
}

/** Saves what the user changed in a member's form. */
export async function saveMemberForm(
  ctx: Context,
  actor: Actor,
  input: Partial<MemberValues> & { course: string; userId: string; saved?: FormValues },
): Promise<void> {
  const { course } = await requireManager(ctx, actor, input.course)
  const ref = { course: input.course, userId: input.userId }
  await ctx.transaction(async () => {
    await lockCourse(ctx, course.id)
    const present = memberValues(await getMember(ctx, actor, ref))
    const { limited, assisted, ...changed } = changedFields(input, present)
    const sectionIds = (limited ?? present.limited) ? (assisted ?? present.assisted) : null
    await updateMember(ctx, actor, { ...ref, ...changed, assistedSectionIds: sectionIds })
  })
}
