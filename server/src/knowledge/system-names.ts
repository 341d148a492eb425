/** Names that a login sets and that projects also take for keys of their own, with where each is set. */
export const SET_BY_SYSTEM: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'Windows, and many Linux desktops, set': 'USERNAME',
    'Linux and macOS set': 'USER LOGNAME HOME PWD SHELL LANG TERM',
    'Windows sets': 'OS TEMP TMP COMPUTERNAME USERDOMAIN',
    'every system sets': 'PATH',
  }).flatMap(([setter, names]) => names.split(' ').map((name) => [name, setter] as const)),
);
