import type { Actor } from '../../server/people/access'
import type { ErrorCode } from '../../server/base/errors'
import type { Visitor, World } from '../support/world'
import type { Parameters } from '../support/world-pages'

export interface Request {
  given?: Parameters
  /** A route's JSON, or an action's input. */
  body?: object
  cookie?: { name: string; value: string }
}

/** Makes valid input, anew for each `actor` who should succeed. */
export type Prepare<Result> = (world: World, actor: Actor) => Result | Promise<Result>

export interface Row {
  /** As `findDoors` names it. */
  door: string
  /** Everyone else must be refused for lack of rights. */
  who: readonly Visitor[]
  request?: Prepare<Request>
  /** The error that those with the right get, where success is not possible. */
  fails?: ErrorCode | '400'
}

type Entry = [name: string, who: readonly Visitor[], input?: Prepare<object>, fails?: Row['fails']]

/** The rows of the server actions in one folder under `app/`. */
export const inFolder = (folder: string, ...entries: Entry[]) =>
  entries.map(([name, who, input, fails]): Row => ({
    door: `action ${folder} ${name}`,
    who,
    fails,
    request: async (world, actor) => ({ body: await input?.(world, actor) }),
  }))
