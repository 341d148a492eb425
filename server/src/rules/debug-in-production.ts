import { productionSettingsIn, type Setting } from '../values/settings.ts';
import type { Rule } from './rule.ts';
import { problemAt, settingOf, valueFix } from './value-problems.ts';

const SWITCH = /(^|_)DEBUG(_MODE|_ENABLED?|_TOOLBAR)?$/i;
const NEGATED = /(^|_)(NO|DISABLE|HIDE|SKIP|STRIP)_/i;
const OFF_FOR_ON = new Map(Object.entries({ true: 'false', 1: '0', yes: 'no', on: 'off', '*': '' }));
/** Frameworks' own switches, each with its value for development and for production. */
const MODES = new Map([
  ['NODE_ENV', ['development', 'production']],
  ['FLASK_ENV', ['development', 'production']],
  ['RAILS_ENV', ['development', 'production']],
  ['ASPNETCORE_ENVIRONMENT', ['Development', 'Production']],
  ['GIN_MODE', ['debug', 'release']],
]);

/** The value that turns debugging off, where the setting turns it on. */
function offValueOf({ name, value }: Setting): string | undefined {
  const [development, production] = MODES.get(name) ?? [];
  if (value === development) return production;
  const off = SWITCH.test(name) && !NEGATED.test(name) ? OFF_FOR_ON.get(value.toLowerCase()) : undefined;
  // Python code often compares with "True".
  return value === 'True' && off ? 'False' : off;
}

export const debugInProduction: Rule = {
  name: 'debug-in-production',
  severity: 'warning',
  summary: 'A production file turns debugging on.',
  explanation: `Debug pages and logs show stack traces, settings and requests to whoever causes an error.

\`\`\`sh
DEBUG=true  # in .env.production
\`\`\`

This covers \`DEBUG\`, names that end in it, and development modes such as \`NODE_ENV=development\` and \`GIN_MODE=debug\`.
A production file is an env file of the production environment, or a deployment file with \`prod\` or \`production\` in
its path.`,

  check: (file, index) =>
    productionSettingsIn(file, index)
      .filter((setting) => offValueOf(setting) !== undefined)
      .map((setting) => problemAt(setting, 'turns debugging on in production')),

  fixes(finding, index) {
    const setting = settingOf(finding, index);
    const off = setting && offValueOf(setting);
    return off === undefined ? [] : valueFix('Turn debugging off', off, finding, index);
  },
};
