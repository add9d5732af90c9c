import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import MarkdownIt from 'markdown-it'
import { describe, expect, it } from 'vitest'
import { anchors } from '../../grader/verify/markdown'
import { errorStatus } from '../../server/base/errors'

const read = (path: string) => readFileSync(path, 'utf8')

const manual = readdirSync('docs', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name))

/** Where a page's relative links and images lead. */
function linksOf(page: string) {
  const tokens = new MarkdownIt().parse(read(page), {}).flatMap((block) => block.children ?? [])
  return tokens
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((address) => !/^[a-z]+:/i.test(address))
    .map((address) => {
      const [file, anchor] = address.split('#').map(decodeURIComponent)
      return { page, address, anchor, target: file ? join(dirname(page), file) : page }
    })
}

describe('the links of the README and the manual', () => {
  it('lead to a file, and to a heading in it', () => {
    const broken = ['README.md', ...manual]
      .flatMap(linksOf)
      .filter(({ target, anchor }) => !existsSync(target) || (anchor && !anchors(read(target)).includes(anchor)))
    expect(broken.map(({ page, address }) => `${page}: ${address}`)).toEqual([])
  })

  it('reach every page from the README', () => {
    const reached = new Set(['README.md'])
    for (const page of reached) {
      for (const { target } of linksOf(page)) if (manual.includes(target)) reached.add(target)
    }
    expect(manual.filter((page) => !reached.has(page))).toEqual([])
  })
})

describe('the table of API errors', () => {
  /** No route under /api/v1 gives these. A new code goes either here or into the table. */
  const NOT_IN_THE_API = [
    'account-beyond-course',
    'address-unconfirmed',
    'already-linked',
    'already-member',
    'cannot-merge',
    'changed-meanwhile',
    'course-awaits-link',
    'sign-in-first',
    'user-exists',
    'dropped-from-course',
    'email-taken',
    'feedback-held',
    'tracing-off',
    'identifier-taken',
    'last-instructor',
    'late-days-used',
    'link-invalid',
    'mail-failed',
    'no-late-days',
    'own-account',
    'pack-in-use',
    'question-in-use',
    'question-changed',
    'question-not-scored',
    'question-has-answers',
    'too-many-questions',
    'pack-refused',
    'pack-unreadable',
    'password-too-short',
    'passwords-off',
    'practice-paused',
    'regrade-not-ready',
    'request-open',
    'roster-too-large',
    'roster-unreadable',
    'marks-unreadable',
    'marks-too-large',
    'section-taken',
    'team-has-work',
    'teams-closed',
    'teams-unreadable',
    'wrong-credentials',
    'wrong-password',
  ]

  it('has every code that the API gives, with its status', () => {
    const rows = read('docs/instructor/api-errors.md').matchAll(/^\| (\d{3}) +\| `([a-z-]+)`/gm)
    const documented = [...rows].map(([, status, code]) => [code, Number(status)])
    const given = Object.entries(errorStatus).filter(([code]) => !NOT_IN_THE_API.includes(code))
    expect(documented.toSorted()).toEqual(given.toSorted())
  })
})
