import { expect, test } from 'vitest'
import { piecesOf } from '../../grader/syntax'
import { tokenize } from '../../server/grades/similarity/tokenize'
import { codeLines } from '../../ui/lib/code-lines'
import { highlight } from '../../ui/lib/highlight'
import { Allowance } from '../../ui/lib/markdown/allowance'
import { renderMarkdown } from '../../ui/lib/markdown/render'

function coloured(source: string, language: string) {
  const tokens = highlight(source, language).flat()
  return tokens.flatMap(({ text, kind }) => (kind ? `${kind} ${text}` : []))
}

test.each([
  [
    'typescript',
    'if (/"/.test(`a${1}`)) x.if // "',
    ['keyword if', 'string /"/', 'string `a', 'number 1', 'string `', 'comment // "'],
  ],
  ['python', 'x = f"#{None}" # if', ['string f"#', 'keyword None', 'string "', 'comment # if']],
  [
    'cpp',
    `int a = 1'000; auto s = R"(")"; // x`,
    ['keyword int', "number 1'000", 'keyword auto', 'string R"(")"', 'comment // x'],
  ],
  ['c', "#include <stdio.h>\nchar c = '\"';", ['keyword #include', 'string <stdio.h>', 'keyword char', `string '"'`]],
  ['cobol', 'if 1', []],
])('%s is coloured by its grammar', (language, source, expected) => {
  expect(coloured(source, language)).toEqual(expected)
})

test.each([
  ['typescript', '[]('],
  ['typescript', '/*'],
  ['typescript', 'R"('],
  ['python', '1 '],
  ['cpp', 'a<'],
  ['cpp', '@#$%^&*)]}'],
])('in %s, reading %s over and over is given up early, and no text is lost', (language, piece) => {
  const source = piece.repeat(2 ** 18 / piece.length)
  const pieces = piecesOf(source, language)
  expect(pieces.at(-1)!.kind).toBe('unread')
  expect(pieces.at(-1)!.text.length).toBeGreaterThan(source.length - 10_000)
  expect(pieces.map(({ text }) => text).join('')).toBe(source)
})

test('a thousand ordinary lines are read to the end, also after a long comment', () => {
  const line = 'for (int i = 0; i < n; i++) s += a[i];\n'
  const source = `/* ${'word '.repeat(30_000)} */\nvoid f() {\n${line.repeat(1000)}}`
  expect(piecesOf(source, 'cpp').at(-1)!.kind).toBeUndefined()
})

test('lines that were not read keep their numbers', () => {
  expect(highlight(`${'1 '.repeat(10_000)}\na\nb`, 'python').slice(1)).toEqual([[{ text: 'a' }], [{ text: 'b' }]])
})

test('too many coloured pieces end in one plain piece', () => {
  const lines = codeLines('1'.repeat(40_000), (text) => [...text].map((digit) => ({ text: digit, kind: 'number' })))
  expect(lines).toEqual([[{ text: '1'.repeat(40_000), kind: 'rest' }]])
})

test('once a page has coloured its share of code, further blocks are plain', () => {
  const page = Allowance.forPage()
  const block = `\`\`\`C++\n// ${'a'.repeat(40_000)}\n\`\`\``
  const texts = [1, 2, 3].map(() => renderMarkdown(block, { page }))
  expect(texts.map((html) => html.includes('data-token="comment"'))).toEqual([true, true, false])
  expect(texts[2]).not.toContain('data-unrendered')
})

test('C++ has the same tokens under other names, headers, types and layout', () => {
  const original = `#include <vector>
std::int64_t total(const std::vector<int>& items) {
  long long sum = 0;
  for (int item : items) { if (item != 0) sum += item; }
  std::cout << "sum\\n";
  return sum;
}`
  const disguised = `#include <bits/stdc++.h>\r
#include "pigeonhole.h"\r
static ll f(vector<unsigned long> &v)\r
{ ll s=0; // mine\r
  for (auto x: v) if (x!=0) s+=x;\r
  cout<<"s"; return s; }`
  const texts = (source: string) => tokenize(source, 'cpp').map(({ text }) => text)
  expect(texts(disguised)).toEqual(texts(original))
  expect(texts(original).slice(-6)).toEqual(['name', '<', '<', 'text', 'return', 'name'])
  expect(tokenize(disguised, 'cpp').at(-1)).toEqual({ text: 'name', line: 6 })
})
