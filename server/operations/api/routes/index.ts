import { openApiDocument } from '../open-api'
import { defineRoute, type Route } from '../route'
import * as account from './account'
import * as answers from './answers'
import * as assignments from './assignments'
import * as categories from './categories'
import * as courses from './courses'
import * as extensions from './extensions'
import * as grades from './grades'
import * as health from './health'
import * as lti from './lti'
import * as marks from './marks'
import * as packs from './packs'
import * as questions from './questions'
import * as roster from './roster'
import * as submissionList from './submission-list'
import * as submissions from './submissions'
import * as teams from './teams'

export const getOpenApi = defineRoute({
  method: 'GET',
  path: '/api/v1/openapi.json',
  summary: 'This document',
  anonymous: true,
  response: { status: 200, contentType: 'application/json' },
  call: async (ctx) => Response.json(openApiDocument(routes, ctx.url)),
})

const subjects = [
  { getOpenApi },
  health,
  account,
  roster,
  assignments,
  questions,
  extensions,
  teams,
  submissions,
  submissionList,
  answers,
  grades,
  categories,
  marks,
  courses,
  packs,
  lti,
]

/** The whole public API. */
export const routes: Route[] = subjects.flatMap((subject) => Object.values(subject))
