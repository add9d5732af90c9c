import { pacer } from './pace'
import type { Author, Lead } from './report'

const MIN_PERCENT = 70
/** In fingerprints, so about 60 tokens. Shorter programs are alike by chance. */
const MIN_SHARED = 16
/** So that a thousand copies of one program give thousands of leads, and not half a million. */
const LEADS_EACH = 3
/** Code that so few have is never common, however small the class. */
const FEW = 4

export interface Program {
  author: Author
  hashes: number[]
}

export interface Published {
  solution: string
  hashes: number[]
}

export const strongestFirst = (a: Lead, b: Lead): number => b.percent - a.percent || b.shared - a.shared

/** Against the shorter of the two, so that padding a copy does not hide it. Zero is no lead. */
function percentOf(shared: number, left: number, right: number): number {
  const percent = shared < MIN_SHARED ? 0 : Math.floor((100 * shared) / Math.min(left, right))
  return percent < MIN_PERCENT ? 0 : percent
}

/** The class is not discounted here: when most of it has copied a published solution, that is the news. */
function closestPublished({ author, hashes }: Program, published: Published[]): Lead[] {
  const own = new Set(hashes)
  const leads = published.map(({ solution, hashes: theirs }): Lead => {
    const shared = theirs.filter((hash) => own.has(hash)).length
    return { percent: percentOf(shared, own.size, theirs.length), shared, left: author, right: { solution } }
  })
  return leads
    .filter(({ percent }) => percent > 0)
    .sort(strongestFirst)
    .slice(0, 1)
}

/** Compares programs in one language with each other and with the published solutions. `onCompared` follows each. */
export async function findLeads(
  programs: Program[],
  published: Published[],
  onCompared: () => void = () => {},
): Promise<{ leads: Lead[]; common: Set<number> }> {
  const pace = pacer()
  const holders = new Map<number, number[]>()
  for (const [index, { hashes }] of programs.entries()) {
    for (const hash of hashes) {
      if (!holders.has(hash)) holders.set(hash, [])
      holders.get(hash)!.push(index)
    }
    await pace()
  }
  const common = new Set<number>()
  for (const [hash, { length }] of holders) if (length > Math.max(FEW, programs.length / 2)) common.add(hash)
  const rare = programs.map(({ hashes }) => hashes.filter((hash) => !common.has(hash)))

  const leads = new Map<string, Lead>()
  const shared = new Uint32Array(programs.length)
  for (const [index, program] of programs.entries()) {
    shared.fill(0)
    for (const hash of rare[index]) for (const other of holders.get(hash)!) shared[other]++
    shared[index] = 0
    const percents = shared.map((count, other) => percentOf(count, rare[index].length, rare[other].length))
    const close: number[] = []
    percents.forEach((percent, other) => percent > 0 && close.push(other))
    // Of equal matches take the next ones, or the first of many copies would stand in every pair.
    const distance = (other: number): number => (other - index + programs.length) % programs.length
    close.sort((a, b) => percents[b] - percents[a] || shared[b] - shared[a] || distance(a) - distance(b))
    for (const other of close.slice(0, LEADS_EACH)) {
      const pair = [Math.min(index, other), Math.max(index, other)]
      const [left, right] = pair.map((one) => programs[one].author)
      leads.set(pair.join(), { percent: percents[other], shared: shared[other], left, right })
    }
    for (const lead of closestPublished(program, published)) leads.set(`${index}`, lead)
    onCompared()
    await pace()
  }
  return { leads: [...leads.values()], common }
}
