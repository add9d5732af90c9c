import type * as answer from './answer'
import type * as workbench from './workbench'

type Exports<Module> = Module[keyof Module]

/** The input and the answer of each of the pages' own routes, by its path. Each has a file under `app/api/`. */
export type PageRoutes = {
  [Route in Exports<typeof answer> | Exports<typeof workbench> as Route['path']]: NonNullable<Route['types']>
}
