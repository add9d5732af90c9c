import { expect, test } from 'vitest'
import { dealTeams } from '../../server/coursework/teams/assign-teams'
import { planGroups, seedIdOf } from '../../server/coursework/teams/plan-groups'

/** People are letters. A capital has been dropped, and a star marks work. */
function plan(before: string, teams: string[], alone = '') {
  const owners = before.split(' ').map((text) => {
    const memberIds = [...text.replace('*', '')]
    return { teamId: memberIds.length > 1 ? text : null, seedId: memberIds[0], memberIds, hasWork: text.includes('*') }
  })
  const groups = planGroups(owners, { teams: teams.map((team) => [...team]), alone: [...alone] }, new Set('abcdef'))
  const stars = ({ inherits }: (typeof groups)[number]) => '*'.repeat(inherits.filter(({ hasWork }) => hasWork).length)
  return groups.map((group) => `${group.memberIds.join('')}${stars(group)}:${seedIdOf(group)}`).join(' ')
}

test.each([
  ['work done alone comes along, with its seed', 'a b*', ['ab'], '', 'ab*:b'],
  ['two works become one', 'a* b*', ['ab'], '', 'ab**:a'],
  ['one who leaves a pair leaves the work', 'ab*', [], 'a', 'a:a b*:a'],
  ['most of a team keep its work, whoever is named', 'abc*', ['bc'], '', 'bc*:a a:a'],
  ['one who changes teams brings nothing', 'ab* cd*', ['cda'], '', 'cda*:c b*:a'],
  ['of equal parts the first keeps it', 'ab*', [], 'ba', 'b*:a a:a'],
  ['a dropped member stays with the work', 'aZ* c', ['ca'], '', 'caZ*:a'],
  ['and leaves a team that has none', 'aZ c', ['ac'], '', 'ac:a Z:Z'],
  ['a seed does not stay behind without work', 'abc', [], 'a', 'a:a bc:b'],
])('%s', (_, before, teams, alone, after) => {
  expect(plan(before, teams, alone)).toBe(after)
})

test.each([
  [7, 3, [3, 2, 2]],
  [5, 2, [2, 2]],
  [8, 4, [4, 4]],
  [1, 2, []],
  [0, 2, []],
])('deals %i students into teams of up to %i', (count, size, sizes) => {
  const students = Array.from({ length: count }, (_, index) => `${index}`)
  expect(dealTeams(students, size).map(({ length }) => length)).toEqual(sizes)
})
