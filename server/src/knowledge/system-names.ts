/** Names that a login sets and that projects also take for keys of their own, with where each is set. */
export const SET_BY_SYSTEM: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'Windows and many Linux desktops': 'USERNAME',
    'Linux and macOS': 'USER LOGNAME HOME PWD SHELL LANG TERM',
    Windows: 'OS TEMP TMP COMPUTERNAME USERDOMAIN',
    'every system': 'PATH',
  }).flatMap(([setter, names]) => names.split(' ').map((name) => [name, setter] as const)),
);
