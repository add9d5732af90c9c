import { Runtime } from '../../sandbox/runtime'
import type { Language } from '../language'
import { instantiate } from './interpreter'
import { naming, spelling } from './spelling'

const runtime = new Runtime({ id: 'python', naming, topLevelFuel: 200e6, instantiate })

export const python: Language = {
  id: 'python',
  name: 'Python',
  extensions: ['.py'],
  // On loops that hash, fill lists and call capabilities, CPython uses 0.4 to 1.1 times the fuel of QuickJS.
  fuelFactor: 1,
  ...spelling,
  load: (source, api, output, maxFuel, author) => runtime.load(source, api, output, maxFuel, author),
}
