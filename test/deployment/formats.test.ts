import { describe, expect, test } from 'vitest';
import { deploymentFactsOf, isDeploymentCandidate } from '../../server/src/sources/deployment/formats.ts';
import { LineIndex } from '../../server/src/text/line-index.ts';
import { project } from '../support/project.ts';

/** `NAME=value`, or `NAME` where the value is unknown. Every range must hold its name, whatever the line ends. */
function defined(file: string, text: string) {
  expect(isDeploymentCandidate(file)).toBe(true);
  const [result, ...others] = ['\n', '\r\n', '\r'].map((lineEnd) => {
    const lines = new LineIndex(text.replaceAll('\n', lineEnd));
    const { definitions, reads } = deploymentFactsOf(file, lines.text)!;
    for (const { name, range } of [...definitions, ...reads]) {
      expect(lines.text.slice(lines.offsetAt(range.start), lines.offsetAt(range.end))).toBe(name);
    }
    return definitions.map(({ name, value }) => (value === undefined ? name : `${name}=${value}`));
  });
  for (const other of others) expect(other).toEqual(result);
  return result;
}

const envFiles = (file: string, text: string) => {
  const facts = deploymentFactsOf(file, text)!;
  const references = [facts, ...facts.services, ...facts.stores].flatMap((owner) => owner.envFiles);
  return references.map(({ path, required }) => path + (required ? '!' : ''));
};

test('direnv', () => {
  const text = `export A=1 B="two words" # export NOT=1
export C=$(pass show "c d") D='$literal'
LOCAL=1
LATER=2
export LATER
if has nix; then export E=5; fi
set -a
F=6
set +a
G=7
dotenv
dotenv_if_exists .env.local
source_env ../common.env
`;
  expect(defined('app/.envrc', text)).toEqual(['A=1', 'B=two words', 'C', 'D=$literal', 'LATER=2', 'E=5', 'F=6']);
  expect(envFiles('app/.envrc', text)).toEqual(['app/.env', 'app/.env.local', 'common.env']);
});

test('Dockerfile', () => {
  const text = `ARG VERSION=22
FROM node:\${VERSION}
arg TOKEN
ENV A=1 \\
    # a comment
    B="a b" C=$A
ENV LEGACY some value
RUN <<EOF
ENV NOT=1
EOF
`;
  expect(defined('api.Dockerfile', text)).toEqual(['VERSION=22', 'TOKEN', 'A=1', 'B=a b', 'C', 'LEGACY=some value']);
  const { definitions, stages } = deploymentFactsOf('Dockerfile', text)!;
  expect(definitions.slice(1, 3).map(({ instruction }) => instruction)).toEqual(['ARG', 'ENV']);
  expect(stages![0]!.base).toBe('node:22');
});

test('a RUN in a Dockerfile ends where Docker ends it', () => {
  const text = 'FROM a\nRUN a \\ \n\n  # note\n  ENV NOT=1\nENV A=1 \\\n  RUN=2\n# note \\\nrun b\nENV B=3';
  expect(defined('Dockerfile', text)).toEqual(['A=1', 'RUN=2', 'B=3']);
  expect(defined('Dockerfile', '# escape=`\nFROM a\nRUN dir c:\\\nENV A=1')).toEqual(['A=1']);
});

test('systemd', () => {
  const text = `[Service]
Environment=DROPPED=1
Environment=
# Environment=NOT=1
Environment="A=a b" B=$x \\
  C='c' D=%h/data
EnvironmentFile=-/srv/config/shop.env
`;
  expect(defined('shop.service', text)).toEqual(['A=a b', 'B=$x', 'C=c', 'D']);
  expect(envFiles('ops/shop.service', text)).toEqual(expect.arrayContaining(['ops/shop.env', 'config/shop.env']));
});

test('package.json scripts', () => {
  const scripts = {
    a: 'A=1 B="x y" node a.js --flag NOT=1',
    b: 'echo "é\tNOT=1" && cross-env C=3 D=$C next build',
    c: 'set E=5&& dotenv -v F=6 -- G=7 tsx a.ts',
    d: 'make -- NOT=1',
  };
  const text = JSON.stringify({ config: { a: 'NOT=1' }, scripts }, null, 2);
  expect(defined('package.json', text)).toEqual(['A=1', 'B=x y', 'C=3', 'D', 'E=5', 'F=6', 'G=7']);
});

describe('Compose', () => {
  test('maps, lists, anchors and keys that pass through', () => {
    const text = `x-env: &env
  SHARED: 010
  OVERRIDDEN: a
services:
  a:
    environment:
      <<: *env
      OVERRIDDEN: no
      "QUOTED": 'a$$b'
      PASSED:
  b:
    build: { context: ., args: [ARG=1] }
    environment: [LISTED=a=b, "SPACED=a b", BARE, "COMPUTED=\${X}"]
  c:
    environment: *env
`;
    expect(defined('compose.yaml', text)).toEqual([
      ...['SHARED=010', 'OVERRIDDEN=no', 'QUOTED=a$b', 'PASSED'],
      ...['ARG=1', 'LISTED=a=b', 'SPACED=a b', 'BARE', 'COMPUTED', 'OVERRIDDEN=a'],
    ]);
  });

  test('interpolation', () => {
    const text = `services:
  a: # \${COMMENT}
    command: $A \${B} \${C:-c} \${D:?no} \${E:+x} \${F-\${G}} $$NOT $\${NOT} $$$H
secrets:
  token: { environment: I }
`;
    const { reads } = deploymentFactsOf('compose.yaml', text)!;
    const told = reads.map((read) => read.name + (read.requirement === 'required' ? '!' : (read.fallback ?? '')));
    expect(told.join(' ')).toBe('A! B! Cc D! E F G H! I!');
  });

  test('every form of env_file', () => {
    const text = `services:
  a: { env_file: a.env }
  b:
    env_file:
      - ../b.env
      - { path: c.env, required: false }
      - path: \${FILE:-d.env}
`;
    expect(envFiles('ops/compose.yaml', text)).toEqual(['ops/a.env!', 'b.env!', 'ops/c.env', 'ops/d.env']);
  });

  test('under another name it is known by its keys', () => {
    const services = 'services:\n  a:\n    image: a\n    environment: [A=1]\n';
    expect(defined('stack.yml', services)).toEqual(['A=1']);
    expect(deploymentFactsOf('settings.yml', `logging: true\n${services}`)).toBeUndefined();
  });

  test('a malformed file gives what it can', () => {
    const text = 'services:\n  a:\n    environment:\n      A: 1\n      B: *nowhere\n    ports: ["80\n';
    expect(defined('compose.yaml', text)).toContain('A=1');
    expect(deploymentFactsOf('compose.yaml', 'services:\n\ta:\n\t\timage: a\n')!.skipReason).toMatch(/malformed/);
  });
});

test('Kubernetes', () => {
  const text = `apiVersion: v1
kind: List
items:
  - { kind: ConfigMap, metadata: { name: a }, data: { A: "1", nginx.conf: x } }
  - { kind: Secret, metadata: { name: a }, data: { B: ${btoa('two')}, C: "not base64" }, stringData: { D: d } }
---
apiVersion: batch/v1
kind: CronJob
spec:
  jobTemplate:
    spec:
      template:
        spec:
          initContainers: [{ name: init, env: [{ name: E }] }]
          containers:
            - name: job
              env:
                - { name: F, value: $(E)/f }
                - { name: G, valueFrom: { fieldRef: { fieldPath: metadata.name } } }
`;
  expect(defined('all.yaml', text)).toEqual(['A=1', 'B=two', 'C', 'D=d', 'E=', 'F', 'G']);
});

test('kustomize', () => {
  const text = `configMapGenerator:
  - name: app
    literals: [A=1, B="b b"]
    envs: [app.env]
patches:
  - patch: |-
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value:
          name: PATCHED
          value: x
`;
  expect(defined('base/kustomization.yaml', text)).toEqual(['A=1', 'B=b b', 'PATCHED=x']);
  expect(envFiles('base/kustomization.yaml', text)).toEqual(['base/app.env!']);
});

test('Helm', () => {
  const template = `kind: ConfigMap
data:
{{- if .Values.a }}
  A: "1"
{{- end }}
  B: {{ .Values.b | quote }}
  start.sh: |
    NOT: 1
---
kind: Deployment
spec:
  containers:
  - name: {{ .Chart.Name }}
    env:
    {{- range .Values.more }}
    - name: {{ .name }}
    {{- end }}
    - name: "C"
      value: c # a note
    ports:
    - name: HTTP
`;
  expect(defined('chart/templates/all.yaml', template)).toEqual(['C=c', 'A=1', 'B']);
  const helper = '{{- define "env" }}\n- name: D\n  value: {{ .d }}\n{{- end }}\n';
  expect(defined('chart/templates/_helpers.tpl', helper)).toEqual(['D']);
  const values = 'labels:\n  NOT: 1\napi:\n  env:\n    E: 5\n  extraEnv:\n    - name: F\n      value: f\n';
  expect(defined('chart/values.yaml', values)).toEqual(['E=5', 'F=f']);
});

describe('GitHub Actions', () => {
  const file = '.github/workflows/ci.yml';

  test('env at each level, and lines written to GITHUB_ENV', () => {
    const text = `env:
  A: 1
jobs:
  test:
    env: { B: two }
    services:
      db:
        env:
          STOCK: x
    strategy:
      matrix:
        env:
          NOT: 1
    steps:
    - env:
        C: \${{ secrets.C }}
      run: |
        env:
          NOT: 1
        echo "D=4" >> "$GITHUB_ENV"
        echo "NOT=1" >> "$GITHUB_OUTPUT"
        {
          echo 'E<<EOF'
          echo "F=$(date)"
        } >> $GITHUB_ENV
        cat <<END >> "\${GITHUB_ENV}"
        G=7
        END
        NOT=1
`;
    expect(defined(file, text)!.sort()).toEqual(['A=1', 'B=two', 'C', 'D=4', 'E', 'F', 'G', 'STOCK=x']);
    expect(deploymentFactsOf(file, text)!.forStockImages!.map(({ name }) => name)).toEqual(['STOCK']);
  });

  test('flow style', () => {
    expect(defined(file, 'jobs:\n  a: { steps: [{ run: x, env: { A: 1 } }] }\n')).toEqual(['A=1']);
  });
});

test('GitLab CI', () => {
  const text = `variables:
  A: { value: a, description: The first }
workflow:
  rules: [{ if: $X, variables: { B: b } }]
test:
  variables: { C: $A }
  parallel: { matrix: [{ D: [1, 2] }] }
  script:
    - !reference [.setup, script]
    - export E=5
`;
  expect(defined('.gitlab-ci.yml', text)).toEqual(['A=a', 'C', 'B=b', 'D', 'E=5']);
});

describe('limits', () => {
  test('an alias bomb', () => {
    const levels = Array.from({ length: 12 }, (_, at) => `x-${at + 1}: &a${at + 1} [${`*a${at},`.repeat(9)}]`);
    const text = ['x-0: &a0 a', ...levels, 'services: {}'].join('\n');
    expect(deploymentFactsOf('compose.yaml', text)!.skipReason).toMatch(/aliases/);
  });

  test.each(['[', '{a: ', '- '])('nesting with %s', (opener) => {
    const text = `services:\n  ${opener.repeat(50_000)}`;
    expect(deploymentFactsOf('compose.yaml', text)!.skipReason).toMatch(/nested/);
  });
});

test('malformed YAML is named with its line, unless a template engine fills it in first', async () => {
  const pod = (name: string) => `apiVersion: v1\nkind: Pod\nmetadata:\n${name}\nspec:\n  containers:\n    - name: a\n`;
  const { workspace } = await project({
    'pod.yaml': `kind: Namespace\n---\n${pod('\tname: shop')}`,
    'rendered.yaml': pod('{% if named %}\n  name: shop\n{% endif %}'),
    'compose.yaml': 'services:\n  a:\n    environment:\n      A: 1\n\tB: 2\n',
  });
  expect(workspace.skipped()).toEqual([
    { file: 'compose.yaml', reason: 'its YAML is malformed at line 5' },
    { file: 'pod.yaml', reason: 'its YAML is malformed at line 6' },
  ]);
});
