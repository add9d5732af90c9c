import { expectOutput, programExercise, range, z, type ProgramTester, type Random } from 'pigeonhole/kit'

const MAX_COUNT = 20_000
const MAX_TICKET = 1e9
const input = z.object({ tickets: z.array(z.int().min(0).max(MAX_TICKET)).min(1).max(MAX_COUNT) })

/** A student may run a queue of any length against any check. */
const fuelPerCall = ({ tickets }: z.output<typeof input>): number => 5e6 + 7500 * tickets.length

function firstRepeat(tickets: number[]): number | undefined {
  const seen = new Set<number>()
  return tickets.find((ticket) => seen.size === seen.add(ticket).size)
}

function distinctTickets(random: Random, n: number): number[] {
  const step = Math.floor(MAX_TICKET / n)
  return random.shuffled(range(n).map((i) => i * step + random.int(0, step - 1)))
}

function test({ tickets }: z.output<typeof input>, t: ProgramTester): void {
  const output = t.code.main({ input: `${tickets.length}\n${tickets.join(' ')}\n` })
  expectOutput(t, output, `${firstRepeat(tickets) ?? 'none'}\n`)
}

export default programExercise({ title: 'The first repeat', difficulty: 'easy' })
  .check({
    id: 'samples',
    title: 'Samples',
    points: 0,
    fuel: 200e6,
    fuelPerCall,
    input,
    examples: [{ tickets: [4, 9, 2, 9, 4] }, { tickets: [3, 1, 2] }],
    test,
  })
  .check({
    id: 'short',
    title: 'Secret cases: short queues',
    points: 6,
    requires: ['samples'],
    fuel: 200e6,
    fuelPerCall,
    input,
    *secretCases(random) {
      const [a, b, c] = distinctTickets(random, 3)
      const edges = [
        [a],
        [a, a],
        [0, a, 0, a],
        [a, b, c, a],
        [a, b, b, a, a],
        [b, a, a, b, b],
        [a, 0, b, 0],
        // Different tickets that a small table, or their last digits, would take for one.
        [7, 7 + 2 ** 16, 7 + 2 ** 29, 7 + 1e6, 7 + 1_000_003, 7 + 1e8, 7 + MAX_COUNT],
        [10, 9, 100, 9, 10],
        [MAX_TICKET, MAX_TICKET - 1, MAX_TICKET],
        [1, 11, 111, 0],
      ]
      for (const tickets of edges) yield { tickets }
      for (const n of range(7, 10)) yield { tickets: range(n).map(() => random.int(0, 2 * n)) }
    },
    test,
  })
  .check({
    id: 'long',
    title: 'Secret cases: long queues, in near-linear time',
    points: 4,
    requires: ['short'],
    fuel: 300e6,
    fuelPerCall: 150e6,
    // `std::find` on ints runs in compiled library code, which costs little fuel.
    fuelByLanguage: { cpp: 0.4 },
    input,
    *secretCases(random) {
      // With no repeat before the end, a search through the earlier tickets cannot stop early.
      const tickets = distinctTickets(random, MAX_COUNT)
      yield { tickets: tickets.with(-1, tickets[MAX_COUNT - 2]) }
      yield { tickets: tickets.with(-1, tickets[random.int(0, 9)]) }
    },
    test,
  })
