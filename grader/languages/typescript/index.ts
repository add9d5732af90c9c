import { Runtime } from '../../sandbox/runtime'
import type { Language } from '../language'
import { instantiate } from './interpreter'
import { naming, spelling } from './spelling'

const runtime = new Runtime({ id: 'typescript', naming, topLevelFuel: 150e6, instantiate })

export const typescript: Language = {
  id: 'typescript',
  name: 'TypeScript',
  extensions: ['.ts', '.js'],
  fuelFactor: 1,
  ...spelling,
  load: (source, api, output, maxFuel, author) => runtime.load(source, api, output, maxFuel, author),
}
