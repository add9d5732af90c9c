import type { Locale } from '../../grader/message'
import { codeBlock } from './markdown-parts'
import type { PackageFolder } from './package-folder'

const WORDS: Record<Locale, Record<'input' | 'output' | 'interaction' | 'legend', string>> = {
  en: {
    input: 'Sample input',
    output: 'Sample output',
    interaction: 'Sample interaction',
    legend: 'Your program reads the lines marked `<`, and writes those marked `>`.',
  },
  pl: {
    input: 'Przykładowe wejście',
    output: 'Przykładowe wyjście',
    interaction: 'Przykładowa interakcja',
    legend: 'Twój program czyta wiersze oznaczone `<`, a wypisuje te oznaczone `>`.',
  },
  cs: {
    input: 'Ukázkový vstup',
    output: 'Ukázkový výstup',
    interaction: 'Ukázková interakce',
    legend: 'Váš program čte řádky označené `<` a vypisuje řádky označené `>`.',
  },
  es: {
    input: 'Entrada de ejemplo',
    output: 'Salida de ejemplo',
    interaction: 'Interacción de ejemplo',
    legend: 'Tu programa lee las líneas marcadas con `<` y escribe las marcadas con `>`.',
  },
  bg: {
    input: 'Примерен вход',
    output: 'Примерен изход',
    interaction: 'Примерно взаимодействие',
    legend: 'Вашата програма чете редовете, отбелязани с `<`, и извежда отбелязаните с `>`.',
  },
}

/** The samples as a statement shows them. The files of an interactive problem's cases are for its validator alone. */
export function samplesText(folder: PackageFolder, isInteractive: boolean, locale: Locale): string[] {
  const paths = folder.has('data/sample') ? folder.filesUnder('data/sample') : []
  const shownBy = isInteractive ? /^(.*)\.(interaction|in\.statement)$/ : /^(.*)\.(interaction|in)$/
  const names = new Set(paths.flatMap((path) => shownBy.exec(path)?.[1] ?? []))
  const words = WORDS[locale]
  return [...names].flatMap((name, index) => {
    const section = (heading: string, extensions: string[], lead = ''): string[] => {
      const path = extensions.map((extension) => `${name}.${extension}`).find((file) => folder.has(file))
      return path ? [`## ${heading} ${index + 1}\n\n${lead}${codeBlock(folder.text(path))}`] : []
    }
    const interaction = section(words.interaction, ['interaction'], index === 0 ? `${words.legend}\n\n` : '')
    if (interaction.length > 0) return interaction
    return [
      ...section(words.input, ['in.statement', 'in']),
      ...section(words.output, ['ans.statement', 'out', ...(isInteractive ? [] : ['ans'])]),
    ]
  })
}
