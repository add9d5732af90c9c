import type { Exercise } from '../../kit/exercise'
import { ignoredOptions } from '../../kit/signature'
import { languages } from '../../languages'
import { callsOf, type Api } from '../../shape'

/** The type makes whoever adds an option to the header add it here. */
const HEADER_OPTIONS: Record<keyof Exercise['header'], true> = {
  title: true,
  difficulty: true,
  messages: true,
  languages: true,
}
/** Those that `exercise` takes beside the header, and `programExercise` does not. */
const SIGNATURE_OPTIONS = ['functions']

function slipsOfCapabilities({ functions, classes = [], driver = [] }: Api): string[] {
  const calls = [...functions, ...classes.flatMap(callsOf), ...driver]
  const shapes = new Set(calls.flatMap(({ params }) => params.map(({ shape }) => shape)))
  const advice = 'a capability has no such option, so it is ignored. It has doc, properties, methods'
  return [...shapes]
    .filter((shape) => shape.kind === 'capability')
    .flatMap((shape) => (ignoredOptions.get(shape) ?? []).map((key) => `${shape.name}, field ${key}: ${advice}`))
}

/** What a checker says to no effect. A pack is compiled without a type check, and release 0.1.0 let these pass. */
export function slipsOf({ header, api, checks }: Exercise): string[] {
  const options = [...Object.keys(HEADER_OPTIONS), 'driver', ...(api.style === 'program' ? [] : SIGNATURE_OPTIONS)]
  const unknownOptions = Object.keys(header)
    .filter((name) => !options.includes(name))
    .map((name) => `${name}: an exercise has no such option, so it is ignored. It has ${options.join(', ')}`)

  const ids = languages.map(({ id }) => id)
  const unknownLanguages = checks.flatMap(({ id, fuelByLanguage = {} }) =>
    Object.keys(fuelByLanguage)
      .filter((name) => !ids.includes(name))
      .map((name) => `check "${id}", field fuelByLanguage: "${name}" is ignored. The languages are ${ids.join(', ')}`),
  )
  return [...unknownOptions, ...slipsOfCapabilities(api), ...unknownLanguages]
}
