// The two ways to make a change that may move scores or hide work: a page's, and that of a route or a command.
// A change is any function that writes to the database. It may be rolled back, so it must send no mail and no request.
import { z } from 'zod'
import type { Context } from '../../base/context'
import { requireRole, type Actor } from '../../people/access'
import { groupAlike, type AlikeTotals } from './alike'
import type { StudentEffect } from './compare'
import { auditEffects, observeChange, type ChangeScope } from './observe-change'
import { exactToken, outlineToken } from './tokens'

const LONG_TRANSACTION = { timeout: 300_000 }

/** A further consequence to confirm: the key of a message under `preview.notes`, and its values. */
export interface PreviewNote {
  key: string
  values?: Record<string, string | number>
}

export interface Preview {
  /** Without those that `alike` sums up. */
  effects: StudentEffect[]
  alike: AlikeTotals[]
  notes: PreviewNote[]
  /** Names these effects and notes: exactly, or in outline if the preview is `stale`. */
  token: string
  /** Whether a confirmation came with the change, but for other effects than it has now. */
  stale: boolean
}

/** Rolls the change back. An action answers it with the preview, which `Form` shows. */
export class ConfirmationNeeded extends Error {
  override readonly name = 'ConfirmationNeeded'

  constructor(readonly preview: Preview) {
    super('This change moves scores or hides work, and has not been confirmed.')
  }

  /** The command and Next each bundle this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'ConfirmationNeeded'
  }
}

/** For an action's schema. `Form` sends the field by itself, once the preview has been confirmed. */
export const confirmation = z.object({ confirmed: z.string().optional() })

export interface ConfirmOptions<Result> {
  /** The token of the preview that the user confirmed. */
  confirmed?: string
  /** With any note, the change needs confirming even if no score moves. */
  notes?(result: Result): PreviewNote[]
}

/** The scope of an instructor's change to one course, or to one assignment of it. */
export async function courseScope(
  ctx: Context,
  actor: Actor,
  ref: { course: string; assignment?: string },
): Promise<ChangeScope> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  return { actorId: actor.id, courseIds: [course.id], assignment: ref.assignment }
}

/**
 * For pages. Keeps the change only if it touches nobody, or has the effects that were confirmed. The preview
 * shows scores, so the caller has checked that the actor may see all those of the scope.
 */
export function confirmChange<Result>(
  ctx: Context,
  options: ChangeScope & ConfirmOptions<Result>,
  change: () => Promise<Result>,
): Promise<Result> {
  return ctx.transaction(async () => {
    const { result, effects } = await observeChange(ctx, options, change)
    const notes = options.notes?.(result) ?? []
    const [exact, outline] = [exactToken(effects, notes), outlineToken(effects, notes)]
    if (effects.length + notes.length > 0 && options.confirmed !== exact && options.confirmed !== outline) {
      const stale = Boolean(options.confirmed)
      const { alike, others } = groupAlike(effects)
      throw new ConfirmationNeeded({ effects: others, alike, notes, token: stale ? outline : exact, stale })
    }
    await auditEffects(ctx, options.actorId, effects)
    return result
  }, LONG_TRANSACTION)
}

/** A use case of a course's instructors, as its page calls it: `action(schema.extend(confirmation.shape), previewed(useCase))`. */
export function previewed<Input extends { course: string }, Result>(
  useCase: (ctx: Context, actor: Actor, input: Input) => Promise<Result>,
): (ctx: Context, actor: Actor, input: Input & { confirmed?: string }) => Promise<Result> {
  return async (ctx, actor, input) => {
    const scope = await courseScope(ctx, actor, input)
    return confirmChange(ctx, { ...scope, confirmed: input.confirmed }, () => useCase(ctx, actor, input))
  }
}

/** For routes and commands. Applies the change at once and audits its effects, or with `dryRun` only finds them. */
export async function applyChange<Result>(
  ctx: Context,
  options: ChangeScope & { dryRun?: boolean },
  change: () => Promise<Result>,
): Promise<{ result: Result; effects: StudentEffect[] }> {
  const rollBack = new Error('A dry run is rolled back.')
  let observed!: { result: Result; effects: StudentEffect[] }
  try {
    await ctx.transaction(async () => {
      observed = await observeChange(ctx, options, change)
      if (options.dryRun) throw rollBack
      await auditEffects(ctx, options.actorId, observed.effects)
    }, LONG_TRANSACTION)
  } catch (error) {
    if (error !== rollBack) throw error
  }
  return observed
}
