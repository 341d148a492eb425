// Python's built-ins, os, pathlib and json.
import { resultOfUnknown } from '../../interpreter/calls.ts';
import { computedMemberOf } from '../../interpreter/computed-members.ts';
import { readExpanded } from '../../interpreter/environment-methods.ts';
import { spanOf } from '../../interpreter/frame.ts';
import { converted, derived, negated, readingsOf, tested, withFallback } from '../../interpreter/guards.ts';
import { filtered } from '../../interpreter/loops.ts';
import { thisFile } from '../../interpreter/paths.ts';
import { memberAtPath, noteComputedKey } from '../../interpreter/settings.ts';
import { literal, plainStringOf } from '../../interpreter/text.ts';
import { listOf, UNKNOWN, type Value } from '../../interpreter/value.ts';
import { conversion, dirname, first, getenv, isThere, joinPaths, libraryOf, setenv } from '../standard.ts';

export const builtins = libraryOf(
  {
    'os.getenv': getenv,
    'os.putenv': setenv,
    'os.path.expandvars': readExpanded,
    int: ({ args: [value = UNKNOWN, base] }) =>
      base ? derived(value) : converted(value, { type: 'integer', dialect: 'python' }),
    float: conversion('number', 'python'),
    'json.loads': conversion('json', 'python'),
    'bool isinstance': isThere,
    filter: ({ args: [test, values] }) =>
      test?.kind === 'nothing' && values?.kind === 'list' ? filtered(values.items, false, (item) => item) : UNKNOWN,
    enumerate: ({ args: [values] }) =>
      values?.kind === 'list' ? { ...values, items: values.items.map((item) => listOf([UNKNOWN, item])) } : UNKNOWN,
    all: ({ args: [values] }) => (values?.kind === 'list' ? negated(filtered(values.items, false, negated)) : UNKNOWN),
    any: ({ args: [values] }) => {
      if (values?.kind === 'list') values.items.forEach(tested);
      return UNKNOWN;
    },
    'str len list tuple set frozenset sorted os.path.abspath os.path.realpath os.path.normpath': first,
    dict: ({ args, named }) =>
      args[0] && named.size === 0 ? args[0] : { kind: 'record', entries: new Map(named), spreads: args },
    getattr: (call, frame) => {
      const [holder, name, fallback] = call.args;
      const computed = name?.kind === 'text' && computedMemberOf(holder, name, frame);
      if (computed) {
        for (const reading of fallback ? readingsOf(computed) : []) reading.defaulted = true;
        return withFallback(computed, fallback);
      }
      if (!frame.run.trace?.uses || !holder || !name) return resultOfUnknown(call);
      const key = call.terms?.[1] ? spanOf(call.terms[1], frame) : call.span;
      if (name.kind !== 'text' || plainStringOf(name) === undefined) noteComputedKey(holder, key, frame);
      return withFallback(memberAtPath(holder, name, frame), fallback);
    },
    'typing.cast': ({ args }) => args[1] ?? UNKNOWN,
    'os.path.join pathlib.Path pathlib.PurePath': joinPaths,
    'os.path.dirname': dirname,
    'os.getcwd pathlib.Path.cwd': ({ span }) => literal('.', span),
  },
  {
    'os.environ': (): Value => ({ kind: 'environment', options: {}, strict: true }),
    __file__: thisFile,
  },
);
