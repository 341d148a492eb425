import type { Constraint } from '../facts/constraint.ts';
import type { Problem } from '../facts/finding.ts';
import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import { isSafeValueIn, isSecret, isShowableName } from '../secrets/disclosure.ts';
import { isPublicName, wordsOf } from '../secrets/names.ts';
import { isMadeUp, isPlaceholder } from '../secrets/stand-ins.ts';
import { isSchemaFile, schemaFactsOf } from '../sources/schema/schema-files.ts';
import { folderOf, joinPath } from '../text/path.ts';
import { nearestTo } from '../text/spelling.ts';
import { checkValue, validatesBlank } from '../values/check-value.ts';
import { decidingReads, isProductionFile, settingsIn, type Setting } from '../values/settings.ts';
import { isThereToFillIn } from '../values/unfilled.ts';
import { withChecks } from './checks.ts';
import { rawHashFix, rawHashProblem } from './database-urls.ts';
import { entryFaults } from './deployment/entry-faults.ts';
import { refusedBlanks } from './deployment/passed-blanks.ts';
import type { Rule } from './rule.ts';
import { problemAt, settingOf, valueFix } from './value-problems.ts';

const DEPLOYMENT_CHECKS = [refusedBlanks, entryFaults('bare-number', 'bare-boolean', 'encoded-line-end')];

export const invalidValue: Rule = withChecks(DEPLOYMENT_CHECKS, {
  name: 'invalid-value',
  severity: 'error',
  summary: "A value that the schema, or the code's own conversion, would reject.",
  explanation: `A key that is present but wrong fails as surely as a missing one. Each value is checked by what the project
already says of it: a schema file, a configuration library's schema, or a conversion such as \`int(...)\` or
\`new URL(...)\`. The spelling is that library's own, so \`yes\` is a boolean for pydantic and is none for Go.

\`\`\`sh
WORKERS=many  # the code has int(os.environ["WORKERS"])
\`\`\`

A name alone is no ground for an error, except a \`PORT\` that is not a number. A raw \`#\` in a database URL's
password is one where the reader parses it as a URL, which SQLAlchemy does not. Encrypted values, references to a secret
manager, values that cannot be expanded and a template's stand-ins are not checked. Nor is a placeholder in a committed file
for development, or one of an optional key that no schema checks. A fault in a schema file is reported under this rule, at
its line.

Compose's \`NAME: \${NAME:-}\` is checked as a blank where nothing sets the variable. In a Kubernetes manifest, a number or a
boolean with no quotes is reported, and so is a Secret's value that was encoded with its line end.`,

  check(file, index) {
    if (isSchemaFile(file) || file === index.config.schema || index.readsIn(file)[0]?.via === 'schema') {
      return schemaFactsOf(file, index.textOf(file) ?? '', isShowableName).faults;
    }
    return settingsIn(file, index).flatMap((setting): Problem[] => {
      if (isStandIn(setting, index) || isReplacedLater(setting, index)) return [];
      const rawHash = rawHashProblem(setting, index);
      if (rawHash) return [rawHash];
      const refusal = refusalOf(setting, index);
      if (isPlaceholder(setting.value) && mayStay(setting, refusal?.read, index)) return [];
      if (!refusal) return isBadPort(setting, index) ? [problemAt(setting, 'must be a port number')] : [];
      const { file, range, declared } = refusal.read;
      const related = [
        { file, range, message: declared ? 'The schema declares it here' : 'The code converts it here' },
      ];
      return [{ ...problemAt(setting, refusal.reason), related }];
    });
  },

  fixes(finding, index) {
    const setting = settingOf(finding, index);
    if (setting && rawHashProblem(setting, index)) return rawHashFix(setting, index);
    const constraint = setting && refusalOf(setting, index)?.read.constraint;
    const meant = constraint && meantBy(setting.value, constraint);
    if (
      !meant ||
      refusalOf({ ...setting, value: meant }, index) ||
      !isSafeValueIn(finding.file, finding.name, meant, index)
    )
      return [];
    return valueFix(`Change the value to "${meant}"`, meant, finding, index);
  },
});

function refusalOf(setting: Setting, index: Index): { read: Read; reason: string } | undefined {
  const { file, value, source } = setting;
  // A file outside the workspace, or on the machine that a service runs on, cannot be looked for.
  const fileExists = (path: string): boolean =>
    source !== 'env-file' ||
    /^([/~\\]|\.\.|\w:)/.test(path) ||
    [folderOf(file), ''].some((folder) => index.exists(joinPath(folder, path)));
  for (const read of decidingReads(setting, index, ({ constraint }) => constraint)) {
    const constraint = read.constraint!;
    // A required blank is for the rule `empty`, and most code takes an optional one for no value at all.
    if (value === '' && (read.requirement !== 'optional' || !validatesBlank(constraint))) continue;
    const reason = checkValue(value, constraint, fileExists);
    if (reason) return { read, reason: value === '' ? `${reason}; a blank does not count as unset` : reason };
  }
  return undefined;
}

/** A template says what goes in a value's place in many ways: `<port>`, `smtp_port`, `debug|info`. */
function isStandIn({ name, value, source }: Setting, index: Index): boolean {
  if (source !== 'template') return false;
  if (isSecret(name, undefined, index) || isMadeUp(value) || /^$|[\s|<[{]|^\W+$/.test(value)) return true;
  return /^[\w-]+$/.test(value) && wordsOf(value).some((word) => wordsOf(name).includes(word));
}

/** A bundle is often built with a marker such as `SHOP_API_URL`, which the container's entry script then replaces. */
function isReplacedLater({ name, value, file }: Setting, index: Index): boolean {
  if (!isPublicName(name) || !/^_*[A-Z][A-Z\d]*(_+[A-Z\d]+)+_*$/.test(value)) return false;
  return index.filesMentioning(value, file).length > 0;
}

/** A placeholder waits for whoever wants the feature. A schema, though, refuses it as soon as the program starts. */
function mayStay({ file, source }: Setting, refusing: Read | undefined, index: Index): boolean {
  // A published Compose file is a template too, and so are a chart's default values.
  const isPublished = (source === 'compose' || source === 'helm') && !isProductionFile(file, index);
  if (isPublished || isThereToFillIn(file, index)) return true;
  return refusing !== undefined && !refusing.declared && index.requirementOf(refusing) === 'optional';
}

/** Go programs listen on `:8080`, and a schema may allow a socket's path. */
function isBadPort(setting: Setting, index: Index): boolean {
  if (setting.name !== 'PORT' || /^$|^(.*:)?\d+$/.test(setting.value.trim())) return false;
  const isOwn = setting.source === 'env-file' || setting.source === 'template';
  const isTyped = ({ constraint }: Read): unknown => constraint?.type ?? constraint?.pattern ?? constraint?.choices;
  return isOwn && decidingReads(setting, index, isTyped).length === 0;
}

function meantBy(value: string, { type, choices }: Constraint): string | undefined {
  if (choices) return nearestTo(value, choices);
  if (type !== 'boolean') return undefined;
  if (/^(y|yes|on|t|true|1|enabled)$/i.test(value)) return 'true';
  return /^(n|no|off|f|false|0|disabled)$/i.test(value) ? 'false' : undefined;
}
