import * as v from 'valibot';
import { InputError } from '../errors';
import { parsePath } from '../geometry/parse-path';

/** The newest format that can be read. `versionFor` decides which is written. */
export const FORMAT_VERSION = 2;

export const finite = v.pipe(v.number(), v.finite());
export const between = (low: number, high: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(low), v.maxValue(high));
export const unit = between(0, 1);
export const positive = v.pipe(finite, v.gtValue(0));
export const rgba = v.strictTuple([unit, unit, unit, unit]);

export const header = { format: v.literal('isoline'), version: v.picklist([1, FORMAT_VERSION]) };
export const HEADER = { format: 'isoline', version: 1 } as const;

export const canvas = v.object({ width: positive, height: positive });

const pathData = v.pipe(
  v.string(),
  v.rawCheck(({ dataset, addIssue }) => {
    try {
      if (dataset.typed) parsePath(dataset.value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      addIssue({ message: error.message.replace(/\.$/, '') });
    }
  }),
);
export const filledPaths = v.array(v.object({ data: pathData, rule: v.picklist(['nonzero', 'evenodd']) }));

/** How a document was, or will be, put on the canvas. `scale` is the image's pixels to a unit. */
export const output = v.object({ kind: v.picklist(['vector', 'image']), scale: between(1, 4) });
export type Output = v.InferOutput<typeof output>;
