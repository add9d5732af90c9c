// A learning platform, as the LTI 1.3 specifications describe one. It shares no code with the tool.
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { createLocalJWKSet, exportJWK, generateKeyPair, jwtVerify, SignJWT, type JSONWebKeySet } from 'jose'

export const LTI = 'https://purl.imsglobal.org/spec/lti/claim/'
export const DL = 'https://purl.imsglobal.org/spec/lti-dl/claim/'
export const AGS = 'https://purl.imsglobal.org/spec/lti-ags/'
export const ROLE = 'http://purl.imsglobal.org/vocab/lis/v2/membership'
const NRPS = 'https://purl.imsglobal.org/spec/lti-nrps/'
const PAGE_SIZE = 2

export async function newKey() {
  const { privateKey, publicKey } = await generateKeyPair('RS256')
  const kid = randomUUID()
  return { privateKey, kid, jwk: { ...(await exportJWK(publicKey)), kid, alg: 'RS256', use: 'sig' } }
}

const firstKey = newKey()

function form(action: string, fields: Record<string, string>, target = '_self') {
  const inputs = Object.entries(fields).map(([name, value]) => `<input type="hidden" name="${name}" value="${value}">`)
  return `<form method="post" action="${action}" target="${target}">${inputs.join('')}</form>
    <script>document.forms[0].submit()</script>`
}

export interface Member {
  user_id: string
  name: string
  email: string
  roles: string[]
  status?: string
}

type Json = Record<string, any>

/** Its address is `localhost`, which to a browser is another site than the tool's `127.0.0.1`. */
export async function startPlatform(tool: { url: string; keys(): Promise<JSONWebKeySet> }) {
  const server = createServer(async (request, response) => {
    const address = new URL(request.url!, url)
    platform.requests.push(`${request.method} ${address.pathname}`)
    const answer = await route(request.method!, address, request.headers as Json, await text(request)).catch(
      (error) => new Response(String(error), { status: 400 }),
    )
    response.writeHead(platform.status(request.method!, address.pathname) ?? answer.status, [...answer.headers].flat())
    response.end(await answer.text())
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://localhost:${(server.address() as AddressInfo).port}`
  const clientId = randomUUID()
  const tokens = new Map<string, string[]>()

  const platform = {
    url,
    registration: {
      issuer: url,
      clientId,
      deploymentIds: ['one'],
      authUrl: `${url}/auth`,
      tokenUrl: `${url}/token`,
      jwksUrl: `${url}/keys`,
    },
    key: await firstKey,
    members: [] as Member[],
    links: [] as Json[],
    columns: [] as Json[],
    /** Every score that was taken, oldest first. */
    scores: [] as Json[],
    requests: [] as string[],
    registered: undefined as Json | undefined,
    /** Where the links to further pages lead. */
    pagesAt: url,
    /** Replaces the status of an answer, after the request has had its effect. */
    status: (_method: string, _path: string): number | undefined => undefined,
    down: false,

    add(role: string, fields: Partial<Member> = {}) {
      const id = randomUUID()
      const member = { user_id: id, name: `Sample ${role}`, email: `${id}@example.test`, roles: [`${ROLE}#${role}`] }
      platform.members.push({ ...member, ...fields })
      return platform.members.at(-1)!
    },

    /** `link` is the number of a link, or `choose` for Deep Linking. */
    claims({ user_id: sub, name, email, roles }: Member, nonce: string, link = ''): Json {
      const iat = Math.floor(Date.now() / 1000)
      const item = platform.links[parseInt(link)]
      const settings = { deep_link_return_url: `${url}/chosen`, accept_types: ['ltiResourceLink'], data: 'opaque' }
      return {
        iss: url,
        aud: clientId,
        sub,
        name,
        email,
        nonce,
        iat,
        exp: iat + 300,
        [`${LTI}version`]: '1.3.0',
        [`${LTI}deployment_id`]: 'one',
        [`${LTI}target_link_uri`]: item?.url ?? `${tool.url}/lti/launch`,
        [`${LTI}roles`]: roles,
        [`${LTI}context`]: { id: 'algorithms', title: 'Algorithms <I>' },
        [`${LTI}custom`]: item?.custom,
        [`${NRPS}claim/namesroleservice`]: { context_memberships_url: `${url}/members`, service_versions: ['2.0'] },
        [`${AGS}claim/endpoint`]: {
          scope: [`${AGS}scope/lineitem`, `${AGS}scope/score`],
          lineitems: `${url}/columns?type=1`,
          lineitem: item?.column,
        },
        [`${LTI}message_type`]: link === 'choose' ? 'LtiDeepLinkingRequest' : 'LtiResourceLinkRequest',
        ...(link === 'choose'
          ? { [`${DL}deep_linking_settings`]: { ...settings, accept_presentation_document_targets: ['iframe'] } }
          : { [`${LTI}resource_link`]: { id: `link${link}` } }),
      }
    },

    sign: (claims: Json, key?: Awaited<typeof firstKey>): Promise<string> => {
      const { kid, privateKey } = key ?? platform.key
      return new SignJWT(claims).setProtectedHeader({ alg: 'RS256', kid }).sign(privateKey)
    },

    /** Takes a Deep Linking response, as when an instructor saves the link. */
    async saveLink(jwt: string) {
      const claims = await fromTool(jwt, url)
      expectThat(claims[`${LTI}message_type`] === 'LtiDeepLinkingResponse' && claims[`${LTI}version`] === '1.3.0')
      expectThat(claims[`${LTI}deployment_id`] === 'one' && claims[`${DL}data`] === 'opaque' && claims.nonce)
      for (const item of claims[`${DL}content_items`]) {
        expectThat(item.type === 'ltiResourceLink')
        platform.links.push({ ...item, column: item.lineItem && addColumn(item.lineItem).id })
      }
    },

    scoreOf: (member: Member): Json | undefined => platform.scores.findLast(({ userId }) => userId === member.user_id),

    stop() {
      server.closeAllConnections()
      server.close()
    },
  }

  function expectThat(condition: unknown) {
    if (!condition) throw new Error('This breaks the specification')
  }

  async function fromTool(jwt: string, audience: string): Promise<Json> {
    const options = { issuer: clientId, audience, algorithms: ['RS256'], requiredClaims: ['iat', 'exp'] }
    const { payload } = await jwtVerify(jwt, createLocalJWKSet(await tool.keys()), options)
    // As Blackboard asks, also of a Deep Linking response.
    expectThat(payload.sub === clientId)
    return payload
  }

  function addColumn(fields: Json) {
    expectThat(fields.label && fields.scoreMaximum > 0)
    platform.columns.push({ ...fields, id: `${url}/columns/${randomUUID()}?type=1` })
    return platform.columns.at(-1)!
  }

  function paged(address: URL, all: unknown[], wrap: (page: unknown[]) => unknown) {
    const from = Number(address.searchParams.get('from'))
    address.searchParams.set('from', String(from + PAGE_SIZE))
    const next = `<${platform.pagesAt}${address.pathname}${address.search}>; rel="next", `
    const link = `${from + PAGE_SIZE < all.length ? next : ''}<${url}/changes>; rel="differences"`
    return Response.json(wrap(all.slice(from, from + PAGE_SIZE)), { headers: { link } })
  }

  /** Like Moodle, it compares timestamps by whole seconds. */
  function takeScore(column: Json, score: Json) {
    expectThat(
      score.activityProgress && score.gradingProgress && (score.scoreGiven === undefined || score.scoreMaximum),
    )
    if (!platform.members.some(({ user_id }) => user_id === score.userId)) return new Response(null, { status: 422 })
    const last = platform.scores.findLast((one) => one.userId === score.userId && one.column === column.id)
    const second = ({ timestamp }: Json) => Math.floor(Date.parse(timestamp) / 1000)
    if (last && second(last) >= second(score)) return new Response(null, { status: 409 })
    platform.scores.push({ ...score, column: column.id })
    return new Response(null, { status: 204 })
  }

  function service(method: string, address: URL, headers: Json, body: string) {
    const granted = tokens.get(headers.authorization) ?? []
    const needs = (scope: string, type: string) =>
      expectThat(
        granted.includes(scope) && headers[body ? 'content-type' : 'accept'] === `application/vnd.ims.${type}+json`,
      )
    const [, kind, id, scores] = address.pathname.split('/')
    if (kind === 'members') {
      needs(`${NRPS}scope/contextmembership.readonly`, 'lti-nrps.v2.membershipcontainer')
      return paged(address, platform.members, (members) => ({
        id: address.href,
        context: { id: 'algorithms' },
        members,
      }))
    }
    if (kind === 'columns' && !id) {
      needs(`${AGS}scope/lineitem`, method === 'POST' ? 'lis.v2.lineitem' : 'lis.v2.lineitemcontainer')
      if (method === 'POST') return Response.json(addColumn(JSON.parse(body)), { status: 201 })
      return paged(address, platform.columns, (page) => page)
    }
    const column = platform.columns.find((one) => one.id === `${url}/columns/${id}${address.search}`)
    if (!column) return new Response(null, { status: 404 })
    if (!scores) return Response.json(column)
    needs(`${AGS}scope/score`, 'lis.v1.score')
    return takeScore(column, JSON.parse(body))
  }

  async function route(method: string, address: URL, headers: Json, body: string): Promise<Response> {
    if (platform.down) return new Response(null, { status: 503 })
    const given = Object.fromEntries([...address.searchParams, ...new URLSearchParams(body)])
    const html = (page: string) => new Response(page, { headers: { 'content-type': 'text/html' } })
    const frame = '<iframe name="tool" width="800" height="500"'
    switch (address.pathname) {
      case '/course': {
        const login = { iss: url, login_hint: given.user, lti_message_hint: given.link, client_id: clientId }
        const fields = { ...login, target_link_uri: `${tool.url}/lti/launch` }
        return html(`${frame}></iframe>${form(`${tool.url}/lti/login`, fields, given.target ?? 'tool')}`)
      }
      case '/auth': {
        const { scope, response_type, response_mode, prompt, client_id, redirect_uri } = given
        expectThat([scope, response_type, response_mode, prompt].join() === 'openid,id_token,form_post,none')
        expectThat(client_id === clientId && redirect_uri === `${tool.url}/lti/launch`)
        const member = platform.members.find(({ user_id }) => user_id === given.login_hint)!
        const id_token = await platform.sign(platform.claims(member, given.nonce, given.lti_message_hint))
        return html(form(redirect_uri, { id_token, state: given.state }))
      }
      case '/chosen':
        await platform.saveLink(given.JWT)
        return html('<p>The link is saved.</p>')
      case '/keys':
        return Response.json({ keys: [platform.key.jwk] })
      case '/token': {
        const claims = await fromTool(given.client_assertion, `${url}/token`)
        expectThat(given.grant_type === 'client_credentials' && claims.sub === clientId && claims.jti)
        expectThat(given.client_assertion_type === 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer')
        const access_token = randomUUID()
        tokens.set(`Bearer ${access_token}`, given.scope.split(' '))
        return Response.json({ access_token, token_type: 'Bearer', expires_in: 3600 })
      }
      case '/install': {
        const query = new URLSearchParams({ openid_configuration: `${url}/configuration`, registration_token: 'once' })
        const listen = `onmessage = ({ data }) => (document.querySelector('p').textContent = data.subject)`
        return html(`<p></p><script>${listen}</script>${frame} src="${tool.url}/lti/register?${query}"></iframe>`)
      }
      case '/configuration': {
        const { issuer, authUrl, tokenUrl, jwksUrl } = platform.registration
        const endpoints = { authorization_endpoint: authUrl, token_endpoint: tokenUrl, jwks_uri: jwksUrl }
        return Response.json({ issuer, ...endpoints, registration_endpoint: `${url}/register` })
      }
      case '/register': {
        expectThat(headers.authorization === 'Bearer once')
        const name = 'https://purl.imsglobal.org/spec/lti-tool-configuration'
        const sent = (platform.registered = JSON.parse(body))
        return Response.json({ ...sent, client_id: clientId, [name]: { ...sent[name], deployment_id: 'one' } })
      }
      default:
        return service(method, address, headers, body)
    }
  }

  return platform
}

export type TestPlatform = Awaited<ReturnType<typeof startPlatform>>
