import type { Language } from '../language'
import { load } from './run/load'
import { spelling } from './spelling'

export const cpp: Language = {
  id: 'cpp',
  name: 'C++',
  extensions: ['.cpp', '.cc', '.cxx'],
  headerExtensions: ['.h', '.hpp', '.hh'],
  isCompiled: true,
  // The meter's prices make up for the speed of compiled code: see `compiler/program.ts`.
  fuelFactor: 1,
  ...spelling,
  load,
}
