import type { Socket } from 'node:net'
import { z } from 'zod'
import { toActor } from '../../people/accounts/actor'
import { addUserAsOperator } from '../../people/accounts/add-user'
import { createApiToken } from '../../people/accounts/api-tokens'
import { copyEmbedded, removeCopy } from './copy-embedded'
import type { Context, ProvenPack } from '../../base/context'
import { AppError } from '../../base/errors'
import { email, parseInput } from '../../base/input'
import {
  describeForCourse,
  findCourse,
  givePack,
  storeGivenPack,
  type GivenPack,
} from '../../coursework/packs/give-pack'
import { applyChange } from '../../grades/preview/confirm-change'
import { receive, untilGone, type CommandAnswer, type CommandRequest } from './wire'

async function createToken(ctx: Context, input: { email: string }): Promise<string> {
  const address = parseInput(z.object({ email }), input).email
  const user = await ctx.db.user.findUnique({ where: { email: address } })
  if (!user) throw new AppError('not-found', `There is no user ${address}. Create one with: pigeonhole user add`)
  return (await createApiToken(ctx, toActor(user), { name: 'Command line' })).token
}

/** A command of its own, so that a running server of an earlier release refuses it instead of installing the pack. */
async function tryPack(ctx: Context, input: ProvenPack & { course: string }): Promise<GivenPack> {
  const pack = await describeForCourse(ctx, input)
  const options = { actorId: null, courseIds: [], dryRun: true }
  return (await applyChange(ctx, options, () => storeGivenPack(ctx, null, pack))).result
}

/**
 * What the operator can do whether or not the server runs. They have no actor: the right to open the data is the
 * authority. Input and result must survive JSON, and paths must be absolute, since a server may run the command.
 */
export const commands = {
  'user add': addUserAsOperator,
  token: createToken,
  copy: copyEmbedded,
  'course check': async (ctx: Context, { course }: { course: string }) => void (await findCourse(ctx, course)),
  'pack give': (ctx: Context, input: ProvenPack & { course: string }) => givePack(ctx, null, input),
  'pack try': tryPack,
} satisfies Record<string, (ctx: Context, input: never) => Promise<unknown>>

export type Commands = typeof commands

export async function executeCommand(ctx: Context, { name, input }: CommandRequest): Promise<unknown> {
  if (!Object.hasOwn(commands, name)) throw new Error(`The running server has no command "${name}". Restart it.`)
  return commands[name as keyof Commands](ctx, input as never)
}

/** The server's end of the socket in the data folder. A command that comes during start-up waits. */
export function answerCommands(ready: Promise<Context>): (socket: Socket) => void {
  return async (socket) => {
    const request = await receive<CommandRequest>(socket)
    if (!request) return void socket.destroy()
    const ctx = await ready
    const answer: CommandAnswer = await executeCommand(ctx, request).then(
      (result) => ({ result: result ?? null }),
      (error: Error) => ({ error: error.message }),
    )
    if (request.name !== 'copy' || 'error' in answer) return void socket.end(JSON.stringify(answer))
    // The copy lasts as long as the connection, so that a backup that is killed leaves none.
    socket.unref().write(`${JSON.stringify(answer)}\n`)
    await untilGone(socket)
    await removeCopy(answer.result as string).catch((err) => ctx.log.warn({ err }, 'a copy was not removed'))
  }
}
