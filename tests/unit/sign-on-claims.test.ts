import { expect, test } from 'vitest'
import messages from '../../messages/en/signOn.json'
import { readClaims } from '../../server/campus/sign-on/read-claims'
import { refusalReasons } from '../../server/campus/sign-on/refusal'
import { newClaims, rules } from '../support/openid-provider'

test('every refusal has its words', () => expect(Object.keys(messages.refused)).toEqual([...refusalReasons]))

test.each([
  [{ email: 'Ada@Example.edu', uid: ['AL1815'] }, {}, { email: 'ada@example.edu', login: 'al1815' }],
  [{ email: 'a@b', email_verified: 'true', uid: 42 }, {}, { email: 'a@b', login: '42' }],
  [{ email_verified: 'false', uid: ['a', 'b'] }, {}, { email: null, login: null }],
  [{ email_verified: undefined }, { loginClaim: null }, { email: null, login: null }],
  [{ email: 'a@b', email_verified: undefined }, { trustEmails: true }, { email: 'a@b' }],
  [{ email: 'a@b', email_verified: undefined, xms_edov: true }, {}, { email: 'a@b' }],
  [{ email: 'a@b', email_verified: undefined, xms_edov: '1' }, {}, { email: 'a@b' }],
  [{ email_verified: undefined, xms_edov: false }, { trustEmails: true }, { email: null }],
  [{ email_verified: false }, { trustEmails: true }, { email: null }],
  [{ email: '\u212Aim@b', uid: '\u212Aim' }, {}, { email: null, login: null }],
  [{ name: ' ', given_name: 'Ada', family_name: 'Sample' }, {}, { name: 'Ada Sample' }],
])('claims %j with %j', (claims, settings, person) => {
  expect(readClaims({ ...rules, ...settings }, newClaims(claims))).toMatchObject(person)
})

test('with Google, an allowed domain must also manage the account', () => {
  const google = { ...rules, issuer: 'https://accounts.google.com', domains: ['example.edu', 'cs.example.edu'] }
  const read = (email, hd) => () => readClaims(google, newClaims({ email, hd })).email
  expect(read('a@example.edu', 'example.edu')()).toBe('a@example.edu')
  expect(read('a@cs.example.edu', 'example.edu')()).toBe('a@cs.example.edu')
  expect(read('a@example.edu', undefined)).toThrow()
  expect(read('a@example.edu', 'example.com')).toThrow()
})
