import { expect, it } from 'vitest'
import { withLocalLinks } from '../../cli/client/attachments'
import { getAttachment, listAttachments } from '../../server/coursework/assignments/get-attachment'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { givePack } from '../../server/coursework/packs/give-pack'
import { attachmentResponse } from '../../server/operations/api/attachment-response'
import { renderMarkdown } from '../../ui/lib/markdown/render'
import { onEachDatabase } from '../support/context'
import { makeCourse, refused } from '../support/course'
import { checker, manifest, tinyPack } from '../support/tiny-pack'

const PNG = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0, 0xff])

it('shows the images of a pack’s text alone, and never another site’s', () => {
  const source = '![A "tree"](<../my tree.png>) [data](d.csv) ![far](https://example.com/a.png)'
  expect(renderMarkdown(source, { attachments: { folder: 'double', href: '/file' } })).toBe(
    '<p><img src="/file?path=my+tree.png" alt="A &quot;tree&quot;"> <a href="/file?path=double%2Fd.csv" download="">data</a> far</p>\n',
  )
  expect(renderMarkdown(source)).not.toContain('<img')
})

it('leads a pulled text’s links to the pulled files', () => {
  const text = '![a](a(1).png "A") [b](<../b c.csv>) [r](reading.md)\n\n[d]: ../b%20c.csv'
  expect(withLocalLinks(text, 'double', ['double/a(1).png', 'b c.csv'])).toBe(
    '![a](<attachments/double/a(1).png> "A") [b](<attachments/b c.csv>) [r](reading.md)\n\n[d]: <attachments/b c.csv>',
  )
})

it('serves any file as a download that can run nothing', () => {
  const svg = { path: 'a/ż.svg', bytes: Buffer.from('<svg/>') }
  const { headers } = attachmentResponse(svg)
  expect(headers.get('content-security-policy')).toMatch(/^sandbox; default-src 'none'/)
  expect(headers.get('content-disposition')).toBe("attachment; filename*=UTF-8''%C5%BC.svg")
  expect(attachmentResponse(svg, headers.get('etag')).status).toBe(304)
  expect(attachmentResponse({ ...svg, path: 'a.html' }).headers.get('content-type')).toBe('application/octet-stream')
})

onEachDatabase((world) => {
  it('serves a student the files of the texts that they may read, and no others', async () => {
    const { ctx } = world
    const { course, ref, teacher, student } = await makeCourse(ctx)
    const bundle = await tinyPack({
      'pack.json': manifest('double', 'later'),
      'reading.en.md': '[data](data.csv)',
      'data.csv': '1,2\n',
      'double/statement.en.md': '![](tree.png) [checker](exercise.ts)',
      'double/hints.en.md': '1. ![](hint.png)',
      'later/exercise.ts': checker(),
      'later/statement.en.md': '![](tree.png)',
      ...Object.fromEntries(['double/tree.png', 'double/hint.png', 'later/tree.png'].map((path) => [path, PNG])),
    })
    await givePack(ctx, null, { course, bundle, origin: 'test' })
    await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: 'tiny/double' }], showHints: true })
    const place = { ...ref, exercise: 'tiny/double' }
    const get = (path) => getAttachment(ctx, student, { ...place, path })

    expect(await listAttachments(ctx, student, place)).toEqual(['double/tree.png', 'data.csv'])
    expect((await get('double/hint.png')).bytes).toEqual(PNG)
    expect((await get('data.csv')).bytes.toString()).toBe('1,2\n')
    for (const path of ['later/tree.png', 'double/exercise.ts', 'double/solutions/accepted/sum.ts', 'constructor']) {
      await refused(get(path), 'not-found')
    }
    await updateAssignment(ctx, teacher, { ...ref, showHints: false })
    await refused(get('double/hint.png'), 'not-found')
    await updateAssignment(ctx, teacher, { ...ref, timeLimitMinutes: 30 })
    await refused(get('double/tree.png'), 'exam-not-started')
  })
})
