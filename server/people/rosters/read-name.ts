import { fold } from './headers'
import type { Values } from './problems'

const words = (list: string): Set<string> => new Set(list.split(/\s+/).map(fold))

/** Titles that are nobody's name, with or without a full stop. */
const TITLES =
  words(`jr sr ii iii iv phd mba msc bsc llm esq mr mrs dr prof bc bca mgr mga mudr mddr mvdr judr phdr rndr
  pharmdr paeddr thdr thlic thd csc drsc dipl inż sra srta dra д-р инж доц проф`)
/** Titles only with a full stop: Ing and Lic are surnames too. */
const ABBREVIATIONS = words('ing arch dis doc lic hab lek mag ms lcdo lcda mtro mtra dña маг ас')
/** Degrees only after a whole name: in "King, M.A." they are initials. */
const DEGREES = words('ma ba md ms bs jd jr meng beng ing dis doc lic')

function isTitle(word: string): boolean {
  if (/^\p{Lu}\.\p{Lu}\.?$/u.test(word)) return false
  return word === 'DiS' || TITLES.has(fold(word)) || (word.endsWith('.') && ABBREVIATIONS.has(fold(word)))
}

interface Parts {
  before: string[]
  /** What stood between the commas, without its titles. */
  names: string[]
  after: string[]
}

function splitName(text: string): Parts {
  const parts: Parts = { before: [], names: [], after: [] }
  for (const part of text.split(',').filter(hasSubstance)) {
    const all = part.trim().split(' ')
    const first = all.findIndex((word) => !isTitle(word))
    const last = all.findLastIndex((word) => !isTitle(word))
    if (first < 0 || (parts.names.length > 1 && DEGREES.has(fold(part)))) {
      const titles = parts.names.length === 0 ? parts.before : parts.after
      titles.push(part.trim())
      continue
    }
    parts.before.push(...all.slice(0, first))
    parts.names.push(all.slice(first, last + 1).join(' '))
    if (last + 1 < all.length) parts.after.push(all.slice(last + 1).join(' '))
  }
  return parts
}

/** A register that demands two names gives someone with one a full stop or a dash for the other. */
function hasSubstance(part: string | undefined): part is string {
  return /[^\s.,_–—-]/.test(part ?? '')
}

/** "King, Martin, Jr." and "King, Jr., Martin" are both Martin King, Jr. */
function givenFirst(text: string, reversed: boolean): string {
  const { before, names, after } = splitName(text)
  // With three words and no comma, nothing says where the family name ends.
  const pair = reversed && names.length === 1 ? names[0].split(' ') : names
  if (pair.length !== 2) return text.split(/ ?, ?/).filter(hasSubstance).join(', ')
  return [[...before, pair[1], pair[0]].join(' '), ...after].join(', ')
}

export function nameOf({ name, reversedName, givenName, familyName, secondFamilyName }: Values): string {
  const joined = [givenName, familyName, secondFamilyName].filter(hasSubstance).join(' ')
  // A database's export of two empty cells. Either alone is somebody's name.
  if (/^(NULL NULL|null null)$/.test(joined)) return ''
  if (hasSubstance(givenName) && hasSubstance(familyName)) {
    const family = [familyName, secondFamilyName].filter(hasSubstance).join(' ')
    return givenName.includes(',') ? givenFirst(`${family}, ${givenName}`, false) : joined
  }
  return givenFirst(name || reversedName || '', !name) || joined
}
