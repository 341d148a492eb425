// Keeps one comment on the pull request up to date with the report of `envls changes`.
// https://docs.github.com/rest/issues/comments
import fs from 'node:fs';

/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_CHARACTERS = 65_000;
const TIMEOUT_MILLISECONDS = 30_000;

const { GITHUB_API_URL, GITHUB_REPOSITORY, GITHUB_EVENT_PATH, CHANGES_FILE } = process.env;
const { INPUT_TOKEN, INPUT_PATH = '.', INPUT_ENVIRONMENT = '' } = process.env;

class Refusal extends Error {
  constructor(status, reason) {
    super(`GitHub answered ${status}${reason ? `: ${reason}` : ''}`);
    this.status = status;
  }
}

async function request(method, url, data) {
  if (new URL(url).origin !== new URL(GITHUB_API_URL).origin)
    throw new Error('the next page of comments is on another host, which must not be given the token');
  const response = await fetch(url, {
    method,
    headers: {
      accept: 'application/vnd.github+json',
      authorization: `Bearer ${INPUT_TOKEN}`,
      'content-type': 'application/json',
      'user-agent': 'envls',
      'x-github-api-version': '2022-11-28',
    },
    body: data && JSON.stringify(data),
    signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
  });
  if (response.ok) return response;
  throw new Refusal(response.status, (await response.json().catch(() => undefined))?.message);
}

async function* commentsAt(url) {
  for (let next = `${url}?per_page=100`; next;) {
    const response = await request('GET', next);
    yield* await response.json();
    next = /<([^>]+)>;\s*rel="next"/.exec(response.headers.get('link') ?? '')?.[1];
  }
}

/** Anyone can write the marker. A workflow's token is a bot's, and may not ask whose it is. */
async function isOwn({ user }) {
  if (user?.type === 'Bot') return true;
  const response = await request('GET', `${GITHUB_API_URL}/user`).catch(() => undefined);
  return response !== undefined && (await response.json()).login === user?.login;
}

function shortened(report) {
  if (report.length <= MOST_CHARACTERS) return report;
  const kept = report.slice(0, report.lastIndexOf('\n', MOST_CHARACTERS) + 1);
  return `${kept}\n**The comment is cut off here.** The job's summary has the rest.\n`;
}

async function keepComment() {
  const { pull_request: pullRequest } = JSON.parse(fs.readFileSync(GITHUB_EVENT_PATH, 'utf8'));
  const report = fs.readFileSync(CHANGES_FILE, 'utf8');
  // A workflow that checks several folders or environments gets a comment for each.
  const marker = `<!-- envls changes ${Buffer.from(`${INPUT_PATH}\n${INPUT_ENVIRONMENT}`).toString('hex')} -->`;
  const body = shortened(`${marker}\n${report}`);
  const issues = `${GITHUB_API_URL}/repos/${GITHUB_REPOSITORY}/issues`;
  const comments = `${issues}/${pullRequest.number}/comments`;

  for await (const comment of commentsAt(comments)) {
    if (!comment.body?.startsWith(marker) || !(await isOwn(comment))) continue;
    if (comment.body.trim() !== body.trim()) await request('PATCH', `${issues}/comments/${comment.id}`, { body });
    return;
  }
  // The report has a heading for each kind of change that there is.
  if (/^### /m.test(report)) await request('POST', comments, { body });
}

function annotate(level, message) {
  console.log(`::${level} title=envls::${message.replace(/[%\r\n]/g, encodeURIComponent)}`);
}

try {
  if (INPUT_TOKEN) await keepComment();
  else annotate('notice', "There is no token to comment with. The changes are in the job's summary.");
} catch (error) {
  if (error.status === 403) {
    const advice = 'A fork\'s token may only read, and any other needs "pull-requests: write".';
    annotate('notice', `No comment was written. ${error.message}. ${advice} The changes are in the job's summary.`);
  } else {
    annotate('error', `Cannot comment on the pull request: ${error.message}`);
    process.exitCode = 1;
  }
}
