import { expect, test } from 'vitest'
import { onPage, regionOf, turnPoint } from '../../ui/review/pins/geometry'
import { offerRemarks } from '../../ui/review/writing/match-remarks'

test.each([
  [0, 'topLeft', { x: 0.1, y: 0.2 }],
  [1, 'topRight', { x: 0.8, y: 0.1 }],
  [2, 'bottomRight', { x: 0.9, y: 0.8 }],
  [3, 'bottomLeft', { x: 0.2, y: 0.9 }],
])('a point near the top left corner, turned %i times, is at the %s, and turns back', (turns, region, expected) => {
  const turned = onPage(turnPoint({ x: 0.1, y: 0.2 }, turns))
  expect([turned, regionOf(turned)]).toEqual([expected, region])
  expect(onPage(turnPoint(turned, -turns))).toEqual({ x: 0.1, y: 0.2 })
})

test('a point past the edge stays on the page', () => {
  expect(onPage({ x: -0.02, y: 1.08 })).toEqual({ x: 0, y: 1 })
  expect(regionOf({ x: 1, y: 1 })).toBe('bottomRight')
})

test.each([
  ['', ['No base case.', 'Why is this tight?']],
  ['case BASE', ['No base case.']],
  ['Good start.\ntigh', ['Good start.\n\nWhy is this tight?']],
  ['Good start.', ['Good start.\n\nNo base case.', 'Good start.\n\nWhy is this tight?']],
  ['No base case.', ['No base case.\n\nWhy is this tight?']],
])('beside %j, choosing a saved remark gives %j', (text, results) => {
  const remarks = [{ body: 'No base case.' }, { body: 'Why is this tight?' }]
  expect(offerRemarks(remarks, text).map(({ result }) => result)).toEqual(results)
})
