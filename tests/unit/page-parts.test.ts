import { expect, test } from 'vitest'
import { makeAxis } from '../../ui/pictures/axis'
import { caseParts, hasInput } from '../../ui/report/case-parts'
import { timeLeft } from '../../ui/home/agenda'
import { renderMarkdown, sectionsOf } from '../../ui/lib/markdown/render'

test('a log axis ends on the nearest round numbers', () => {
  const axis = makeAxis([500, 4000], true)
  expect(axis.ticks).toEqual([500, 1000, 2000, 5000])
  expect([axis.position(500), axis.position(5000)]).toEqual([0, 1])
  expect(makeAxis([0.1], true).ticks).toEqual([0.1, 0.2])
  expect(makeAxis([3, 40_000], true).ticks).toEqual([1, 10, 100, 1000, 10_000, 100_000])
})

test('a bare call needs no replay, unless it prints', () => {
  const run = (output?: string) => {
    const steps = [
      { kind: 'call', text: 'f(1)' } as const,
      { kind: 'return', text: 'f(1)', result: '2', output } as const,
    ]
    return caseParts({ input: 1, luck: '', call: 'f(1)', replay: { steps, views: [] } })
  }
  expect(run().replay).toBeUndefined()
  expect(Object.fromEntries(run().facts)).toEqual({ call: 'f(1)', returned: '2' })
  expect(run('debug').replay?.steps).toHaveLength(2)
})

test('only an input without fields is none', () => {
  expect([{}, [], 0, '', null, { n: 0 }].map(hasInput)).toEqual([false, true, true, true, true, true])
})

test('the time left is never rounded up', () => {
  const inMinutes = (minutes: number) => timeLeft(new Date(minutes * 60_000), new Date(0))
  expect([-1, 119.9, 47.9 * 60, 71 * 60, 8 * 24 * 60].map(inMinutes)).toEqual([
    undefined,
    [119, 'minute'],
    [47, 'hour'],
    [2, 'day'],
    undefined,
  ])
})

test('HTML in a statement or its list of contents stays text', () => {
  const source = '## Łańcuchy <img src=x> [here](https://example.test)\n\n<script>1</script> [a](javascript:alert(1))'
  const html = renderMarkdown(`${source} $\\href{javascript:alert(1)}{b}$`)
  expect(html).not.toMatch(/<img|<script|href="javascript/)
  const [section] = sectionsOf(source)
  expect(section.html).toBe('Łańcuchy &lt;img src=x&gt; here')
  expect(html).toContain(`<h2 id="${section.id}">`)
})
