import type { Route } from '../route'
import * as courses from './courses'
import * as health from './health'
import * as submissions from './submissions'

/** The whole public API. Each has a file under app/api/v1, and a test keeps the two in step. */
export const routes: Route[] = [health, courses, submissions].flatMap((subject) => Object.values(subject))
