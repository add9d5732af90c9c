// Tells code pages apart by whether the words that they give could be names. Bytes alone cannot: all are valid in each.

/** The letters beyond ASCII of the languages that these code pages serve. */
const ALPHABETS = [
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýž',
  'áäčďéíĺľňóôŕšťúýž',
  'áéíóöőúüű',
  'ăâîşţ',
  'čćđšž',
  'áéíñóúüºª',
  'àâçéèêëîïôœùûüÿ',
  'äöüßé',
  'áâãàçéêíóôõú',
  'àèéìòùíóúïç',
  'æøåé',
  'åäöé',
  'áðéíóúýþæö',
]

/** Letters where their language never has them: `Muńoz` for `Muñoz`, and `Kamiñski` for `Kamiński`. */
const MISPLACED = /ń[aeiouáéíóú]|ñ(?![aeiouáéíóú])|œ(?![ui])|^[ńęąůě]/

const IMPOSSIBLE = [
  /[^\p{L}\p{M}\p{ASCII}\u00a0’‘“”„«»–—…´№°€§]/u,
  /\p{sc=Latin}\p{sc=Cyrillic}|\p{sc=Cyrillic}\p{sc=Latin}/u,
  /[^\P{Ll}a-z]\p{Lu}|\p{Ll}{2}[^\P{Lu}A-Z]/u,
  /[^\P{sc=Latin}a-zA-Z]{5}/u,
  /\p{L}[“„«–—…№°€§]\p{L}/u,
]

function fitsOneLanguage(word: string): boolean {
  const lower = word.toLowerCase()
  const letters = lower.match(/[^\P{sc=Latin}a-z]/gu) ?? []
  return !MISPLACED.test(lower) && ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)))
}

/** The first distinct words that are not plain ASCII. */
export function tellingWords(text: string): string[] {
  const words = new Set<string>()
  for (const [word] of text.matchAll(/[a-zA-Z\P{ASCII}]+/gu)) {
    if (/\P{ASCII}/u.test(word)) words.add(word)
    if (words.size === 2000) break
  }
  return [...words]
}

/** How many of the words no language could have, and how many more fit none of the alphabets. */
export function judgeSpelling(words: string[]): { impossible: number; odd: number } {
  const possible = words.filter((word) => !IMPOSSIBLE.some((pattern) => pattern.test(word)))
  return { impossible: words.length - possible.length, odd: possible.filter((word) => !fitsOneLanguage(word)).length }
}
