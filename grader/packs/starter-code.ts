import { languages } from '../languages'
import type { LanguageDescription, PackDescription, StoredPackDescription } from '../pack'
import type { Api } from '../shape'

/**
 * What every pack is offered in. This list never grows: a pack's budgets and statements were proven without any later
 * language, so the pack has to opt in to it.
 */
export const DEFAULT_LANGUAGE_IDS = ['typescript', 'python']

/** In the platform's order. An id that the platform does not have is left out. */
export function describeLanguages(api: Api, languageIds: string[]): LanguageDescription[] {
  return languages
    .filter(({ id }) => languageIds.includes(id))
    .map((language) => ({
      id: language.id,
      name: language.name,
      extension: language.extensions[0],
      signatures: language.signatures(api),
      starter: language.starter(api),
      editorTypes: language.editorTypes(api),
    }))
}

export function withStarterCode({ exercises, ...pack }: StoredPackDescription): PackDescription {
  return {
    ...pack,
    exercises: exercises.map(({ api, languageIds, ...exercise }) => ({
      ...exercise,
      languages: describeLanguages(api, languageIds),
    })),
  }
}
