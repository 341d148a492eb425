const withA = (line) => `A=one\n${line}\n`;

/** Env files by title. Text is saved as UTF-8. */
export const SAMPLES = {
  ...Object.fromEntries(
    [
      ...['V=plain', 'V=', 'V=a=b==', 'V=a b', 'V=a  ', '  V=a', 'V= a', 'V =a', 'V = a', 'export V=a', 'V: a', 'V'],
      ...['v.w=a', 'v-w=a', 'V=café', 'V=“a”', 'V=a;b', 'V=a&b', "V=it's", 'V={"a":1}', 'V=http://h/?a=1'],
      ...['V=ab#cd', 'V=#ab', 'V=a #b', 'V=a # b', 'V= # note', 'V="a#b"', "V='a#b'", 'V="a" # note', 'V="a # b"'],
      ...['V="a b"', "V='a b'", 'V=`a`', 'V=""', "V=''", 'V=" a "', `V="it's"`, `V='a "b"'`, 'V="{"a":1}"', 'V="a" b'],
      ...['V="a\nb"', "V='a\nb'", 'V="\na\nW=b\n"', 'V="open'],
      ...['n', 'r', 't', '\\', '"', 'q', '$'].map((escaped) => `V="a\\${escaped}b"`),
      ...["V='a\\nb'", "V='a\\\\b'", "V='a\\'b'", 'V=a\\nb', 'V=C:\\data\\x', 'V=a\\\\b'],
      ...['V=${A}', 'V=$A', 'V="${A}/x"', 'V="$A/x"', "V='${A}'", "V='$A'", 'V=\\${A}', 'V=\\$A', 'V="\\${A}"'],
      ...['V=${NONE}', 'V=x$NONE', 'V=ab$cd', 'V=ab$1', 'V=ab$', 'V=a$$b', 'V=a$-b', 'V=${A}${A}', 'V=${{ x }}'],
      ...[':-', '-', ':+', '+', ':?', ':='].map((operator) => `V=\${A${operator}b}`),
      ...[':-', '-', ':+', '+'].map((operator) => `V=\${NONE${operator}b}`),
      ...['E=\nV=${E:-b}', 'E=\nV=${E-b}', 'V=${NONE:-${A}}', 'V=${NONE:-}', 'A_B=two\nV=$A_B', 'A_B=two\nV=${A_B}'],
      ...['b=two\nV=${b}', 'V=${B}\nB=two', 'B=${A}\nV=${B}', 'V=1\nV=2', 'V=${A}\nA=two', '# V=a', 'no assignment'],
      ...["'V'=a", 'V=${A/x'],
    ].map((line) => [line, withA(line)]),
  ),
  'no final line end': 'A=one\nV=a',
  CRLF: 'A=one\r\nV=a\r\n',
  CR: 'A=one\rV=a\r',
  'byte-order mark': '\ufeffA=one\nV=a\n',
  'byte-order mark before a comment': '\ufeff# note\nV=a\n',
  'UTF-16': Buffer.from('\ufeffA=one\nV=a\n', 'utf16le'),
  'Windows-1252': Buffer.from('A=one\nV=café\n', 'latin1'),
};
