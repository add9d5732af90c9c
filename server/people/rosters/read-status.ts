// Whether a row says that its student is not, or no longer, in the course. What is not recognised counts as enrolled.
import { fold } from './headers'

const list = (text: string): string[] => text.split(',').map(fold)

/** Parts of words, so that every gender and tense matches. */
const GONE = list(`drop, withdr, inactive, not active, unavailable, not available, disabled, deactivated, suspended,
  cancel, deleted, removed, unenrol, disenrol, not enrol, unregistered, deregistered, not registered, not current,
  waitlist, waiting, concluded, expelled, dismissed, terminated, rejected, expired, on leave, leave of absence,
  skreśl, wypisan, rezygn, nieaktywn, zawieszon, niedostępn, wycofa, usunięt, rezerwow, oczekując, wyrejestrowan,
  niezapisan, anulowan, odrzucon, urlop, wyłączon,
  odhlášen, zrušen, ukončen, přerušen, neaktivní, pozastaven, nedostupn, není k dispozici, vyloučen, zanech, čekatel,
  čekací, náhradník, nezapsan, odepsan, vyřazen, odstoup, odebrán, nestuduje, stažen,
  inactiv, no activ, retirad, retiro, anulad, anulación, no matriculad, no inscrit, desmatriculad, suspendid, espera,
  no disponible, abandon, eliminad, expulsad, deshabilitad, desactivad, renuncia, desist,
  отписа, прекъсна, отпадна, неактив, напусна, недостъп, неналич, не е налич, отстранен, спрян, оттегл, отказа, чакащ,
  изчакване, незаписан, преустановен, прекратен, изключен, изтрит`)
/** Whole words, since they are also parts of others: "trabaja". */
const GONE_WORDS = list('baja, left, quit')
/** Registrars' codes for dropped, withdrawn and waitlisted. */
const GONE_CODES = list('d, dd, dw, w, wd, wl')
const YES = list('yes, y, true, x, 1, tak, ano, sí, да')
const NO = list('no, n, false, nie, ne, не')
/** Headers under which 0 means no. Under "Status", Moodle's 0 means active. */
const PRESENT =
  /avail|activ|enrolled|dostep|aktyw|zapisan|dostup|aktiv|zapsan|disponib|matriculad|актив|достъп|налич|записан/
/** "State" and "Estado" also head a part of a postal address. These two would read as "no" and as "left". */
const PLACES = /^state ne$|^(state|estado) bajacalifornia/

export function saysGone(text: string): boolean {
  const folded = fold(text)
  const hasWord = text.split(/\P{L}+/u).some((word) => GONE_WORDS.includes(fold(word)))
  return hasWord || GONE.some((part) => folded.includes(part))
}

/** For a cell of a status column: "Withdrawn" under any header, "No" under "Available", "Yes" or a date under "Dropped". */
export function isGone(header: string, cell: string): boolean {
  const value = fold(cell)
  if (PLACES.test(`${fold(header)} ${value}`)) return false
  if (saysGone(cell)) return true
  if (saysGone(header)) return YES.includes(value) || /\d[-./]\d|\d{4}/.test(cell)
  return NO.includes(value) || GONE_CODES.includes(value) || (value === '0' && PRESENT.test(fold(header)))
}
