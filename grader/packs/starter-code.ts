import { languages } from '../languages'
import type { LanguageDescription, PackDescription, StoredExerciseDescription, StoredPackDescription } from '../pack'
import type { Api } from '../shape'

/**
 * What a pack that names no languages is offered in. This list never grows: a pack's budgets and statements were proven without any later
 * language, so the pack has to opt in to it.
 */
export const DEFAULT_LANGUAGE_IDS = ['typescript', 'python']

/** An exercise's own list, or else its pack's, without the languages that cannot solve its style of exercise. */
export function languageIdsOf(exercise: { languages?: string[]; api: Api }, pack: { languages?: string[] }): string[] {
  const named = exercise.languages ?? pack.languages ?? DEFAULT_LANGUAGE_IDS
  if (exercise.api.style === 'program') return named
  return named.filter((id) => !languages.find((language) => language.id === id)?.programsOnly)
}

/** In the platform's order. An id that the platform does not have is left out. */
export function describeLanguages({
  api,
  languageIds,
  givenCode = {},
}: Pick<StoredExerciseDescription, 'api' | 'languageIds' | 'givenCode'>): LanguageDescription[] {
  return languages
    .filter(({ id }) => languageIds.includes(id))
    .map((language) => ({
      id: language.id,
      name: language.name,
      extension: language.extensions[0],
      extensions: language.extensions,
      signatures: language.signatures(api),
      starter: givenCode[language.id]?.starter ?? language.starter(api),
      editorTypes: language.editorTypes(api),
      ...(givenCode[language.id]?.provided.length > 0 && { provided: givenCode[language.id].provided }),
    }))
}

export function withStarterCode({ exercises, ...pack }: StoredPackDescription): PackDescription {
  return {
    ...pack,
    exercises: exercises.map(({ api, languageIds, givenCode, ...exercise }) => ({
      ...exercise,
      languages: describeLanguages({ api, languageIds, givenCode }),
    })),
  }
}
