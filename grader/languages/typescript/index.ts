import { Runtime } from '../../sandbox/runtime'
import type { Language } from '../language'
import { addProbes } from './inspect/probes'
import { instantiate } from './interpreter'
import { naming, spelling } from './spelling'

const options = { id: 'typescript', naming, topLevelFuel: 150e6, instantiate }
const runtime = new Runtime(options)
const watchedRuntime = new Runtime({ ...options, addProbes })

export const typescript: Language = {
  id: 'typescript',
  name: 'TypeScript',
  extensions: ['.ts', '.js'],
  fuelFactor: 1,
  ...spelling,
  load: (source, api, output, maxFuel, author) => runtime.load(source, api, output, maxFuel, author),
  loadWatched: (source, api, output, author, watcher) =>
    watchedRuntime.load(source, api, output, Infinity, author, watcher),
}
