// A pack moves no score by itself, since earlier reports stand. Its preview names the assignments that it will grade.
import { memoryOf, type Context } from '../../base/context'
import { storeGivenPack, type DescribedPack, type GivenPack } from '../../coursework/packs/give-pack'
import { preparePack } from '../../coursework/packs/install-pack'
import { takeOwnPackAway, takePackAway, type PackRef } from '../../coursework/packs/take-pack-away'
import { installUpload } from '../../coursework/packs/uploads/install-upload'
import type { UploadRef } from '../../coursework/packs/uploads/upload-view'
import { requireAdmin, type Actor } from '../../people/access'
import { confirmChange, courseScope, type PreviewNote } from '../preview/confirm-change'

interface InstallForm {
  course: string
  source: string
  confirmed?: string
}

function updateNotes({ id, version, assignments }: GivenPack): PreviewNote[] {
  if (assignments.length === 0) return []
  return [{ key: 'packUpdate', values: { pack: id, version: version.slice(0, 12), list: assignments.join(', ') } }]
}

export async function installUploadFromForm(
  ctx: Context,
  actor: Actor,
  input: UploadRef & { confirmed?: string },
): Promise<GivenPack> {
  const options = { ...(await courseScope(ctx, actor, input)), confirmed: input.confirmed, notes: updateNotes }
  return confirmChange(ctx, options, () => installUpload(ctx, actor, input))
}

export async function installFromForm(ctx: Context, actor: Actor, input: InstallForm): Promise<GivenPack> {
  requireAdmin(actor)
  // Verifying takes minutes, so each administrator's last pack waits here for its confirmation.
  const waiting = memoryOf<{ key: string; pack: DescribedPack }>(ctx, 'packs to confirm')
  const key = JSON.stringify([input.course, input.source])
  const known = waiting.get(actor.id)
  const pack = input.confirmed && known?.key === key ? known.pack : await preparePack(ctx, actor, input)
  waiting.set(actor.id, { key, pack })

  const options = { actorId: actor.id, courseIds: [], confirmed: input.confirmed, notes: updateNotes }
  const given = await confirmChange(ctx, options, () => storeGivenPack(ctx, actor.id, pack))
  waiting.delete(actor.id)
  return given
}

function confirmingReversal(takeAway: typeof takePackAway) {
  return async (ctx: Context, actor: Actor, input: PackRef & { confirmed?: string }): Promise<void> => {
    const notes = (assignments: string[]): PreviewNote[] =>
      assignments.length === 0 ? [] : [{ key: 'packReverts', values: { list: assignments.join(', ') } }]
    const options = { actorId: actor.id, courseIds: [], confirmed: input.confirmed, notes }
    await confirmChange(ctx, options, () => takeAway(ctx, actor, input))
  }
}

export const takeAwayFromForm = confirmingReversal(takePackAway)
export const takeOwnAwayFromForm = confirmingReversal(takeOwnPackAway)
