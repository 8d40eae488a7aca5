import { issueLine } from '../errors/issue-line.js';
import { originalError } from '../errors/throw.js';
import { cursorOf, Extractor, wrap } from '../extractor.js';
import { attachedTo, isStandard } from '../specs/node.js';
import type { Spec } from '../specs/types.js';
import { throwInvalid } from '../utils/mistake.js';
import { listed } from '../utils/text.js';
import { isPlainObject, kindOf } from '../utils/type-checks.js';
import { allowancesIn, ROOT, type Allow, type Allowance } from './allow.js';
import {
  brokenInput,
  failure,
  refuseAsyncReader,
  refusePromise,
  type MatcherResult,
} from './result.js';
import { Contract } from './search/contract.js';
import type { Finding } from './search/findings.js';
import { MAX_RUNS, Search } from './search/search.js';
import { MAX_SHAPES } from './search/shapes.js';

/** Options of `toGuarantee`. */
export interface GuaranteeOptions {
  /**
   * The findings that are known and accepted: their paths as the failure prints them, or the kinds for each path.
   *
   * @example
   * { allow: { status: ['absent'], '*': ['null'] } }
   */
  readonly allow?: Allow | undefined;
}

function linesOf(side: string, index: number, read: () => unknown): string[] {
  try {
    read();
    return [];
  } catch (thrown) {
    const error = originalError(thrown);
    if (!error) throw thrown;
    return error.issues.map((issue) => `samples[${index}], by the ${side}: ${issueLine(issue)}`);
  }
}

/** A JSON Schema would otherwise be read as a field map, and be blamed for its keywords. */
function refuseRawSchema(contract: unknown): void {
  if (!isPlainObject(contract)) return;
  if ('$schema' in contract || (contract.type === 'object' && 'properties' in contract)) {
    throwInvalid('contract: wrap a JSON Schema in jsonSchema(), of typed-extractor/json-schema');
  }
}

function linesOfFindings(findings: readonly Finding[]): string[] {
  return [...new Set(findings.map(({ label }) => label))].map((label) => {
    const here = findings.filter((finding) => finding.label === label);
    const words = listed(
      here.map((finding) => finding.words),
      'or',
    );
    return `${label || ROOT}: ${here[0]?.kind === 'undeclared' ? 'is not in the contract' : `may be ${words}`}`;
  });
}

/** Why a search without findings is no pass. */
function linesOfDoubts({ log, isUnfinished, bases, lastCrash }: Search): string[] {
  const limit = MAX_RUNS.toLocaleString('en-US');
  if (isUnfinished) {
    return [
      `${limit} runs were not enough; check a part of the reader at a time, or give a sample`,
    ];
  }
  if (log.cut.length > 0) {
    return log.cut.map(
      (label) =>
        `${label || ROOT}: has more than ${MAX_SHAPES} combinations of allOf, anyOf, oneOf and if; give a sample of each that you rely on`,
    );
  }
  const untried = log.untried.map(({ label, shape }) =>
    shape.nullable
      ? `${label || ROOT}: has a nullable that jsonSchema ignores; read the document with openApi`
      : `${label || ROOT}: no ${String(shape.type)} that the contract accepts could be built; give a sample that has one`,
  );
  if (untried.length > 0 || bases.length > 0) return [...new Set(untried)];
  // A sample would have been read, so the crash shows no value of one.
  const crash = lastCrash === undefined ? [] : [`the spec threw ${lastCrash}`];
  return ['no payload was built that the spec reads to its end; give a sample', ...crash];
}

function verdictOf(
  search: Search,
  findings: readonly Finding[],
  allowances: readonly Allowance[],
): MatcherResult {
  const lines = linesOfFindings(
    findings.filter((finding) => !allowances.some(({ matches }) => matches(finding))),
  );
  const idle = allowances
    .filter(({ matches }) => !findings.some(matches))
    .map(({ name }) => `${name}: is allowed, but is no finding`);
  // Findings explain by themselves why no payload was read.
  const doubts =
    lines.length > 0 && search.bases.length === 0 && search.log.untried.length === 0
      ? []
      : linesOfDoubts(search);
  if (lines.length > 0) {
    return failure('The contract allows payloads that the spec refuses:', [
      ...lines,
      ...doubts,
      ...idle,
    ]);
  }
  if (doubts.length > 0) {
    return failure('The search could not try all that the spec reads:', doubts);
  }
  if (idle.length > 0) return failure('The allow option is out of date:', idle);
  return {
    pass: true,
    message: () => 'The contract guarantees what the spec reads, which it should not.',
  };
}

export function toGuarantee(
  this: unknown,
  received: unknown,
  spec: Spec,
  samples: readonly unknown[] = [],
  options?: GuaranteeOptions,
): MatcherResult {
  refusePromise(received);
  refuseRawSchema(received);
  if (kindOf(samples) !== 'array') {
    throwInvalid(
      `samples: toGuarantee takes an array of payloads, got ${kindOf(samples)}; options come third, after []`,
    );
  }
  const allowances = allowancesIn(options?.allow ?? []);
  const contract = new Contract(received as Spec);
  if (contract.undescribed && samples.length === 0) {
    return brokenInput(
      this,
      'There is no sample to start from, and the contract cannot be described:',
      [contract.undescribed.message],
    );
  }
  const cursors = samples.map((sample) => cursorOf(sample));
  const misfits = cursors.flatMap((cursor, index) => [
    ...linesOf('contract', index, () => Extractor.for(cursor.value).read(contract.spec)),
    ...linesOf('spec', index, () => {
      refuseAsyncReader(wrap(cursor).read(spec), cursor.value);
    }),
  ]);
  if (misfits.length > 0) return brokenInput(this, 'A sample is refused as it is:', misfits);

  const search = new Search(contract, spec);
  search.search(cursors);
  if (search.bases.length > 0 && !search.hasLooked) {
    return brokenInput(this, 'The reader has read nothing:', [
      'it is given an Extractor; for a function of plain data, write (e) => parse(e.value())',
    ]);
  }
  // A spec of ours as the contract is an older version, to which a new optional key is no mistake.
  const isOurs =
    !contract.isSchema && (!isStandard(received) || attachedTo(received) !== undefined);
  return verdictOf(search, search.log.findings(samples.length === 0 && !isOurs), allowances);
}
