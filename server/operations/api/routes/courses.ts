import { z } from 'zod'
import { streamCourseEvents } from '../../../coursework/submissions/stream-course-events'
import { exportGradebook, type ExportFormat } from '../../../grades/scores/export-gradebook'
import { defineRoute, type Route } from '../route'
import type { Context } from '../../../base/context'
import { getMoodleMatch } from '../../../grades/scores/moodle-match'
import type { Actor } from '../../../people/access'

const params = z.object({ course: z.string() })

/** A header has to stay short. The Grades page lists everyone. */
const MAX_NAMED = 10

async function leftOutHeaders(ctx: Context, actor: Actor, ref: { course: string }): Promise<Record<string, string>> {
  const { leftOut } = await getMoodleMatch(ctx, actor, ref)
  if (leftOut.length === 0) return {}
  const names = leftOut.slice(0, MAX_NAMED).map(({ name }) => new URLSearchParams({ name: name.slice(0, 40) }))
  return { 'pigeonhole-left-out': [`count=${leftOut.length}`, ...names].join('&') }
}

function gradebookRoute(file: string, format: ExportFormat, summary: string): Route {
  return defineRoute({
    method: 'GET',
    path: `/api/v1/courses/{course}/${file}`,
    summary,
    params,
    response: { status: 200, contentType: 'text/csv' },
    async call(ctx, { actor, params }) {
      // Without the byte-order mark, Excel reads UTF-8 as the local code page.
      return new Response(`\uFEFF${await exportGradebook(ctx, actor, { ...params, format })}`, {
        headers: {
          'content-type': 'text/csv; charset=utf-8',
          'content-disposition': `attachment; filename="${params.course}-${file}"`,
          'cache-control': 'no-store',
          ...(format === 'moodle' && (await leftOutHeaders(ctx, actor, params))),
        },
      })
    },
  })
}

export const getGradebook = gradebookRoute('gradebook.csv', 'plain', 'Every student’s score on every assignment')
export const getCanvasGradebook = gradebookRoute('gradebook-canvas.csv', 'canvas', 'The scores, for import into Canvas')
export const getMoodleGradebook = gradebookRoute('gradebook-moodle.csv', 'moodle', 'The scores, for import into Moodle')

export const getEvents = defineRoute({
  method: 'GET',
  path: '/api/v1/courses/{course}/events',
  summary: 'Changes to submissions, as server-sent events',
  brief: true,
  params,
  response: { status: 200, contentType: 'text/event-stream' },
  async call(ctx, { actor, params }) {
    return new Response(await streamCourseEvents(ctx, actor, params), {
      // Compression or a proxy's buffer would hold the events back.
      headers: {
        'content-type': 'text/event-stream',
        'cache-control': 'no-store, no-transform',
        'x-accel-buffering': 'no',
      },
    })
  },
})
