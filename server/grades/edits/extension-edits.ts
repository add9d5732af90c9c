import { changedFields, type FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'
import { findHolder, setExtension } from '../../coursework/assignments/extensions'
import { findAssignment, type AssignmentRef } from '../../coursework/assignments/find-assignment'
import { exactTimes, extensionValues, type ExtensionValues } from '../../coursework/assignments/form-values'
import { loadTerms } from '../../coursework/assignments/load-terms'
import type { Actor } from '../../people/access'
import { previewed } from '../preview/confirm-change'

type ExtensionForm = AssignmentRef & ExtensionValues & { userId?: string; section?: string; saved?: FormValues }

/** Changes what the user changed of the holder's extension, and leaves the rest of it. */
export const extendFromForm = previewed(async (ctx: Context, actor: Actor, input: ExtensionForm) => {
  const { access, assignment } = await findAssignment(ctx, actor, input, 'instructor')
  const { course } = access
  const holder = await findHolder(ctx, access, input.userId, input.section)
  const old = await ctx.db.extension.findFirst({ where: { assignmentId: assignment.id, ...holder } })
  const present = extensionValues(course, old)
  const changed = changedFields(input, present)
  await setExtension(ctx, actor, { ...input, ...present, ...changed, ...exactTimes(changed, old, course.timeZone) })

  if (holder.userId && (changed.extraMinutes ?? 0) > present.extraMinutes) {
    const [{ exam }] = await loadTerms(ctx, course, assignment, [holder.userId])
    if (exam?.endsAt && exam.endsAt < ctx.now()) throw invalidField('extraMinutes', 'clockRanOut')
  }
})
