// The variables and options to print for a setting.

import type { Path } from '../../utils/path.js';
import { outlineBelow, type Outline } from '../outline.js';
import { dashed, optionFor, variableFor, type Segment } from '../spelling.js';
import { givenNames, isFieldKey, type Setting } from './settings.js';

function segmentsOf([key, ...rest]: Path, section: Outline): Segment[] {
  if (key === undefined) return [];
  const below = outlineBelow(section, key);
  return [{ key, isEntry: !isFieldKey(key), section }, ...segmentsOf(rest, below)];
}

/** @param outline That of the whole spec. */
export function variablesOf(
  { schemas, path }: Setting,
  outline: Outline,
  prefix: string | undefined,
): string[] {
  const given = givenNames(schemas, 'variable');
  if (given.length > 0 || prefix === undefined) return given;
  return [variableFor(segmentsOf(path, outline), prefix)];
}

/** @param outline That of the whole spec. */
export function optionsOf({ schemas, path }: Setting, outline: Outline): string[] {
  const given = givenNames(schemas, 'option');
  return given.length > 0 ? given.map(dashed) : [optionFor(segmentsOf(path, outline))];
}
