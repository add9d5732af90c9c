import { expect, it } from 'vitest'
import { personalData } from '../../server/operations/privacy/personal-data'
import { endWithAccount, movers, stayWithAccount } from '../../server/coursework/merge/move-member'
import { relationsOf, schema } from '../support/schema'

it('exports every relation of User, and erasing one leaves none behind', () => {
  const exported = relationsOf('User').flatMap((name) => (name === 'works' ? ['answers', 'reviews'] : name))
  expect(Object.keys(personalData).sort()).toEqual(exported.sort())
  const staying = [...schema.matchAll(/^ +(\w+) +User\?? .*fields:(?!.*onDelete: Cascade).*/gm)]
  expect(new Set(staying.map(([, name]) => name))).toEqual(
    new Set(['author', 'reviewer', 'actor', 'subject', 'uploader', 'user']),
  )
  for (const [line] of staying) expect(line).toContain('onDelete: SetNull')
})

it('says for every relation of User what a merge does with it', () => {
  expect([...Object.keys(movers), ...endWithAccount, ...stayWithAccount].sort()).toEqual(relationsOf('User').sort())
  // `moveWorks` and `moveEnrolment` delete one of two rows, and whatever else hung on it would go too.
  expect(relationsOf('Work')).toEqual(['item', 'owner', 'team', 'submissions', 'review', 'requests'])
  expect(relationsOf('Enrolment')).toEqual(['course', 'user', 'section', 'assistedSections'])
})
