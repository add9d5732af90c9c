import { Runtime } from '../../sandbox/runtime'
import type { Language } from '../language'
import { addProbes } from './inspect/probes'
import { instantiate } from './interpreter'
import { naming, spelling } from './spelling'

const options = { id: 'python', naming, topLevelFuel: 200e6, instantiate }
const runtime = new Runtime(options)
const watchedRuntime = new Runtime({ ...options, addProbes })

export const python: Language = {
  id: 'python',
  name: 'Python',
  extensions: ['.py'],
  // On loops that hash, fill lists and call capabilities, CPython uses 0.4 to 1.1 times the fuel of QuickJS.
  fuelFactor: 1,
  ...spelling,
  load: (source, api, output, maxFuel, author) => runtime.load(source, api, output, maxFuel, author),
  loadWatched: (source, api, output, author, watcher) =>
    watchedRuntime.load(source, api, output, Infinity, author, watcher),
}
