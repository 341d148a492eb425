// The action's two scripts, run as GitHub runs them. The API is a mock on the loopback address.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { json, text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BUNDLE, commandLine } from '../support/command-line.ts';
import { git } from '../support/project.ts';

const ACTION = fileURLToPath(new URL('../../clients/github-action', import.meta.url));

describe('the check', () => {
  const folder = '-a $(touch spliced)';

  function runOnPullRequest(inputs: Record<string, string>) {
    const { root, read, write, commit } = commandLine({
      [`${folder}/.env`]: '',
      [`${folder}/a.js`]: 'use(process.env.OLD_ABSENT);\n',
    });
    git(root, 'update-ref', 'refs/remotes/origin/main', commit());
    write({ [`${folder}/b.js`]: 'use(process.env.NEW_ABSENT);\n' });
    commit();
    const runner = commandLine({ 'clients/github-action/check.sh': fs.readFileSync(`${ACTION}/check.sh`) });
    fs.symlinkSync(path.dirname(BUNDLE), runner.at('dist'));
    const env = {
      PATH: process.env.PATH,
      GITHUB_ACTION_PATH: runner.at('clients/github-action'),
      GITHUB_STEP_SUMMARY: runner.at('summary.md'),
      GITHUB_OUTPUT: runner.at('output'),
      GITHUB_BASE_REF: 'main',
      RUNNER_TEMP: runner.root,
      ...{ INPUT_PATH: folder, INPUT_FAIL_ON: 'warning', INPUT_SEVERITY: 'info', INPUT_SARIF: 'out.sarif', ...inputs },
    };
    const ended = spawnSync('bash', [`${env.GITHUB_ACTION_PATH}/check.sh`], { cwd: root, env, encoding: 'utf8' });
    expect(read('spliced')).toBeUndefined();
    return { ...ended, sarif: read('out.sarif'), summary: runner.read('summary.md'), output: runner.read('output') };
  }

  test.each<Record<string, string>>([{}, { INPUT_CHANGES: 'true', GITHUB_BASE_REF: '' }])(
    'reports all findings unless it is asked for the changes of a pull request: %j',
    (inputs) => {
      const { status, stdout, summary, sarif, output } = runOnPullRequest(inputs);
      expect([status, output]).toEqual([1, undefined]);
      expect(stdout).toContain(`::warning file=${folder}/a.js,line=1`);
      expect(summary).toContain('Risk score: 6/100');
      expect(sarif).toContain('OLD_ABSENT');
    },
  );

  test('annotates what is new, and summarises the changes', () => {
    const { status, stdout, summary, sarif, output } = runOnPullRequest({ INPUT_CHANGES: 'true' });
    expect([status, stdout.match(/\w+_ABSENT/g), summary!.match(/\w+_ABSENT/g)]).toEqual([
      1,
      ['NEW_ABSENT'],
      ['NEW_ABSENT'],
    ]);
    expect(sarif).toContain('OLD_ABSENT');
    expect(fs.readFileSync(/^changes-file=(.*)\n$/.exec(output!)![1], 'utf8')).toBe(summary);
  });
});

describe('the comment', () => {
  const BOT = { login: 'github-actions[bot]', type: 'Bot' };
  const PERSON = { login: 'someone', type: 'User' };
  const TOKEN = 'a-token-for-the-mock';

  /** Pull request 7 of owner/app, with 230 comments by a person. */
  async function mockGitHub() {
    const comments = Array.from({ length: 230 }, (_, id) => ({ id, body: 'Looks good', user: PERSON }));
    const state = { comments, writes: [] as string[], author: BOT, refusal: 0, linkHost: '127.0.0.1' };
    const server = http.createServer(async (request, response) => {
      const { pathname, searchParams } = new URL(request.url!, api);
      const route = `${request.method} ${pathname.replace('/api/v3', '').replace('/repos/owner/app', '')}`;
      const answer = (status: number, data: unknown, headers = {}) =>
        void response.writeHead(status, headers).end(JSON.stringify(data));
      const forbidden = { message: 'Resource not accessible by integration' };
      if (request.headers.authorization !== `Bearer ${TOKEN}`) return answer(401, { message: 'Bad credentials' });
      if (route === 'GET /user') return state.author === BOT ? answer(403, forbidden) : answer(200, state.author);
      if (route === 'GET /issues/7/comments') {
        const size = Math.min(Number(searchParams.get('per_page') ?? 30), 100);
        const page = Number(searchParams.get('page') ?? 1);
        const link = (to: number, rel: string) =>
          `<http://${state.linkHost}:${port}${pathname}?per_page=${size}&page=${to}>; rel="${rel}"`;
        const links = [link(1, 'first'), ...(page * size < comments.length ? [link(page + 1, 'next')] : [])];
        return answer(200, comments.slice((page - 1) * size, page * size), { link: links.join(', ') });
      }
      if (state.refusal) return answer(state.refusal, forbidden);
      const { body } = (await json(request)) as { body: string };
      if (body.length > 65_536) return answer(422, { message: 'Validation Failed' });
      state.writes.push(route);
      if (route === 'POST /issues/7/comments') {
        comments.push({ id: comments.length, body, user: state.author });
        return answer(201, comments.at(-1));
      }
      const comment = comments.find(({ id }) => route === `PATCH /issues/comments/${id}`);
      return comment ? answer(200, Object.assign(comment, { body })) : answer(404, { message: 'Not Found' });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const { port } = server.address() as AddressInfo;
    const api = `http://127.0.0.1:${port}/api/v3`;

    const project = commandLine({ '.env.example': '' });
    project.commit();
    const runner = commandLine({ 'event.json': '{ "pull_request": { "number": 7 } }' });

    /** A push after which the pull request reads these names. */
    async function push(names: string[], inputs = {}) {
      project.write({ 'a.js': names.map((name) => `use(process.env.${name});\n`).join('') });
      runner.write({ 'changes.md': (await project.envls('changes HEAD --format markdown')).stdout });
      const env = {
        GITHUB_API_URL: api,
        GITHUB_REPOSITORY: 'owner/app',
        GITHUB_EVENT_PATH: runner.at('event.json'),
        CHANGES_FILE: runner.at('changes.md'),
        ...{ INPUT_TOKEN: TOKEN, INPUT_PATH: '.', ...inputs },
      };
      const child = spawn(process.execPath, [`${ACTION}/comment.mjs`], { env });
      const [stdout, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
      expect(stdout).not.toContain(TOKEN);
      return { code, stdout };
    }
    return Object.assign(state, { push });
  }

  test.each([BOT, { login: 'a-machine-user', type: 'User' }])('$login keeps one, on any page', async (author) => {
    const github = Object.assign(await mockGitHub(), { author });
    expect(await github.push([])).toEqual({ code: 0, stdout: '' });
    expect(github.writes).toEqual([]);
    await github.push(['FIRST']);
    await github.push(['FIRST']);
    await github.push(['SECOND']);
    expect(github.comments[230].body).toMatch(/^<!-- envls .*\n## Environment variables\n[^]*`SECOND`/);
    await github.push([]);
    expect(github.comments[230].body).toContain('No variable was added');
    expect(github.writes).toEqual(['POST /issues/7/comments', ...Array(2).fill('PATCH /issues/comments/230')]);
  });

  test("it leaves alone a person's copy of it, and the comment for another folder", async () => {
    const github = await mockGitHub();
    await github.push(['FIRST']);
    github.comments[0].body = github.comments[230].body;
    await github.push(['SECOND']);
    await github.push(['THIRD'], { INPUT_PATH: 'api' });
    expect(github.writes.slice(1)).toEqual(['PATCH /issues/comments/230', 'POST /issues/7/comments']);
  });

  test('a long one is cut to fit', async () => {
    const github = await mockGitHub();
    expect(await github.push(Array.from({ length: 1200 }, (_, at) => `KEY_${at}`))).toMatchObject({ code: 0 });
    expect(github.comments[230].body).toContain('cut off here');
  });

  test('a read-only token, or none, is no failure', async () => {
    const github = Object.assign(await mockGitHub(), { refusal: 403 });
    expect(await github.push(['FIRST'])).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^::notice .*may only read/),
    });
    expect(await github.push(['FIRST'], { INPUT_TOKEN: '' })).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^::notice .*no token/),
    });
  });

  test('a wrong token, a fault at GitHub and a link to another host each fail with the reason', async () => {
    const github = Object.assign(await mockGitHub(), { refusal: 500 });
    const failure = (reason: string) => ({ code: 1, stdout: expect.stringContaining(reason) });
    expect(await github.push(['FIRST'], { INPUT_TOKEN: 'wrong' })).toEqual(failure('401: Bad credentials'));
    expect(await github.push(['FIRST'])).toEqual(failure('answered 500'));
    // The same mock under another name.
    github.linkHost = 'localhost';
    expect(await github.push(['FIRST'])).toEqual(failure('another host'));
  });
});
