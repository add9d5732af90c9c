import { expect, test } from 'vitest'
import { readTeams } from '../../server/grades/team-file/read-teams'

const everyone = ['Ada Lovelace', 'Alan Turing', 'Grace Hopper', 'Józef Żak', 'Sam Lee', 'Sam Lee'].map(
  (name, index) => {
    const login = ['ada', 'alan', 'grace', 'jozef', 'sam1', 'sam2'][index]
    return { id: login, name, login, email: `${login}@example.test`, studentId: `0070${index}` }
  },
)

async function read(text: string, answers = {}) {
  const { teams, problems, questions } = await readTeams(Buffer.from(text), { everyone, teamSize: 3 }, answers)
  const made = teams.map(({ members }) => members.map(({ id }) => id).join('+'))
  return [...made, ...problems.map(({ row, code }) => `${row} ${code}`), ...questions.map(({ code }) => code)].join(
    ', ',
  )
}

test.each([
  [
    'a column of teams',
    'Email,Team\nada@example.test,Red\ngrace@example.test,Blue\nALAN@example.test,red \njozef@example.test,Blue',
  ],
  ['no header', 'ada;1\nalan;01\ngrace;10\njozef;10.0'],
  [
    'a title, and split names',
    'Pairs for week 3\n\nPara\tNazwisko\tImię\n1\tLovelace\tAda\n1\tTuring\tAlan\n2\tHopper\tGrace\n2\tZak\tJozef',
  ],
  ['a section beside the team', 'Student ID,Group,Team\n700,A,1\n701,A,1\n702,A,2\n703,A,2'],
  [
    'a platform’s export',
    'name,canvas_user_id,login_id,sections,group_name,group_id\n"Lovelace, Ada",91,ada,A,X,\n"Turing, Alan",92,alan,A,X,\n"Hopper, Grace",93,grace,A,Y,\n"Żak, Józef",94,jozef,A,Y,',
  ],
  ['a row for each team', 'ada@example.test,alan@example.test\ngrace@example.test,jozef@example.test'],
  [
    'named rows with a note',
    'Team,Member 1,Member 2,Topic\nRed,Ada Lovelace,Alan Turing,Tries\nBlue,grace,jozef,Heaps',
  ],
  ['members in one cell', 'Team,Members\n1,"Lovelace, Ada; Turing, Alan"\n2,Grace Hopper and Józef Żak'],
])('reads %s', async (_, text) => {
  expect(await read(text)).toBe('ada+alan, grace+jozef')
})

test.each([
  ['Login,Team\nada,1\nalan,1\nnobody,1\ngrace,2\njozef,2', 'grace+jozef, 4 unknown'],
  ['Name,Team\nAda Lovelace,1\nSam Lee,1\nAlan Turing,\nGrace Hopper,2', '3 unsure, 4 no-team, 5 alone'],
  ['Login,Team\nada,1\nalan,1\nada,1\ngrace,2\njozef,2\njozef,3\nsam1,3', 'ada+alan, 7 two-teams'],
  ['Login,Group\nada,A\nalan,A\ngrace,A\njozef,A', '2 too-large'],
  ['Name,Email,Team\nAda Lovelace,alan@example.test,1\nGrace Hopper,grace@example.test,1', '2 unsure'],
  ['ada,alan\ngrace,jozef,sam3', 'ada+alan, 2 unknown'],
  ['Name 1,Login 1,Name 2,Login 2\nSam Lee,sam2,Ada Lovelace,ada', 'sam2+ada'],
  ['Login,Room,Topic\nada,1,x\nalan,2,x', 'which-team'],
  ['Login,Section\nada,A\nalan,A', 'which-team'],
  ['Login,Team\nsomeone,1\nelse,1', 'no-students'],
])('guesses nothing in %j', async (text, outcome) => {
  expect(await read(text)).toBe(outcome)
})

test('takes the column that was chosen', async () => {
  expect(await read('Login,Room,Topic\nada,1,x\nalan,2,x', { teams: 3 })).toBe('ada+alan')
})
