import { languages } from '../languages'
import type { PackBundle, SampleSolution } from '../pack'
import type { Verdict } from '../report'
import { readManifest } from './manifest'

export const sourceExtensions = languages.flatMap(({ extensions }) => extensions)

export function languageOfFile(path: string): string | undefined {
  const name = path.toLowerCase()
  return languages.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)))?.id
}

/** In teaching order, then by path. */
export function sampleSolutions(pack: PackBundle): SampleSolution[] {
  return readManifest(pack.files).exercises.flatMap((id) =>
    Object.keys(pack.files)
      .filter((path) => path.startsWith(`${id}/solutions/`))
      .sort()
      .flatMap((path) => {
        const language = languageOfFile(path)
        const verdict = path.split('/')[2] as Verdict
        return language ? { exercise: `${pack.id}/${id}`, path, verdict, language, source: pack.files[path] } : []
      }),
  )
}
