import { load } from '../../interpreter/effects.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import { conversion, libraryOf, tolerates } from '../standard.ts';

export const core = libraryOf(
  {
    Integer: conversion('integer', 'ruby'),
    Float: conversion('number', 'ruby'),
    'Array ActiveModel.Type.Boolean.new().cast ActiveRecord.Type.Boolean.new().cast': tolerates,
    'JSON.parse': conversion('json', 'ruby'),
    'Dotenv.load Dotenv.overload Dotenv.load!': ({ args, span }, frame) => {
      load(frame, span, 'dotenv-ruby', args);
      return UNKNOWN;
    },
  },
  { ENV: (): Value => ({ kind: 'environment', options: {} }) },
  [['Dotenv']],
);
