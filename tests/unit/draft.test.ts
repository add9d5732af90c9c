import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Draft } from '../../ui/workbench/draft'

beforeEach(() => {
  vi.useFakeTimers()
  const items = {}
  const methods = {
    getItem: (key) => items[key] ?? null,
    setItem: (key, value) => (items[key] = value),
    removeItem: (key) => delete items[key],
  }
  vi.stubGlobal('localStorage', Object.setPrototypeOf(items, methods))
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

function makeServer() {
  const server = {
    stored: { source: 'first', revision: 1 },
    kept: [] as string[],
    saves: 0,
    refusal: '',
    answers: true,
    async saveDraft({ source, revision }) {
      server.saves++
      if (server.refusal) return { ok: false, code: server.refusal, message: '' }
      if (revision === server.stored.revision) server.stored = { source, revision: revision + 1 }
      if (!server.answers) await new Promise(() => {})
      const { stored } = server
      const data = stored.source === source ? { saved: true, ...stored } : { saved: false, theirs: stored }
      return { ok: true, data }
    },
    async keepReplaced({ source }) {
      if (server.refusal) return { ok: false, code: server.refusal, message: '' }
      server.kept.push(source)
      return { ok: true }
    },
    open(base = server.stored) {
      const draft = new Draft(server as never, 'scope', 'python', 'starter', base)
      draft.subscribe(() => {})
      draft.recover()
      draft.retry()
      return draft
    },
  }
  return server
}

const settle = () => vi.advanceTimersByTimeAsync(60_000)

test.each(['before', 'after'])('a tab that reloads %s its own save lands has no conflict', async (when) => {
  const server = makeServer()
  const old = server.stored
  const draft = server.open()
  server.answers = false
  draft.edit('second')
  await settle()
  draft.edit('third')
  vi.clearAllTimers()

  server.answers = true
  const reloaded = server.open(when === 'before' ? old : server.stored)
  await settle()
  expect(reloaded.state).toMatchObject({ source: 'third', saved: true, conflict: undefined })
  expect(server.stored.source).toBe('third')
})

test('what a closed tab left does conflict with a draft from elsewhere, and the loser is kept', async () => {
  const server = makeServer()
  server.open().edit('mine')
  vi.clearAllTimers()
  server.stored = { source: 'theirs', revision: 2 }
  const draft = server.open()
  await settle()
  expect(draft.state).toMatchObject({ source: 'mine', conflict: { source: 'theirs' } })
  draft.resolve('mine')
  await settle()
  expect([server.stored.source, server.kept]).toEqual(['mine', ['theirs']])
})

test.each(['not-found', 'language-not-allowed', 'source-too-large'])(
  'a draft refused as %s is sent once',
  async (code) => {
    const server = makeServer()
    const draft = server.open()
    server.refusal = code
    draft.edit('refused')
    await settle()
    draft.retry()
    await settle()
    expect(server.saves).toBe(1)
    expect(draft.state).toMatchObject({ saved: false, backedUp: true, failure: { code } })

    server.refusal = ''
    draft.edit('taken')
    await settle()
    expect(server.stored.source).toBe('taken')
  },
)

test('a text that is replaced offline reaches the server from the next visit', async () => {
  const server = makeServer()
  server.refusal = 'offline'
  server.open().replace('starter', 'reset')
  await settle()
  vi.clearAllTimers()
  server.refusal = ''
  server.open()
  await settle()
  expect([server.stored.source, server.kept]).toEqual(['starter', ['first']])
})

test('a draft that has only just come from elsewhere counts as unseen', async () => {
  const draft = makeServer().open()
  draft.receive({ source: 'theirs', revision: 2 })
  expect([draft.state.source, draft.isUnseen()]).toEqual(['theirs', true])
  await settle()
  expect(draft.isUnseen()).toBe(false)
})
