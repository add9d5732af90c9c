import type { Route } from '../route'
import * as answer from './answer'
import * as preview from './preview'
import * as question from './question'
import * as workbench from './workbench'

type Exports<Module> = Module[keyof Module]

/** The input and the answer of each of the pages' own routes, by its path. */
export type PageRoutes = {
  [
    Route in
      | Exports<typeof answer>
      | Exports<typeof preview>
      | Exports<typeof question>
      | Exports<typeof workbench> as Route['path']
  ]: NonNullable<Route['types']>
}

export const pageRoutes: Route[] = [answer, preview, question, workbench].flatMap((subject) => Object.values(subject))
