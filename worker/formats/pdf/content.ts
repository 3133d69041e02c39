/** Follows a page's drawing operators, and notes each mesh shading that they paint, with its place and clip. */
import { checkFaceCount } from '../../document/mesh-checks';
import { InputError } from '../../errors';

import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import { transformOutline, type Outline } from '../../geometry/outline';

import { outlineOfStroke, type Stroke } from '../../geometry/stroke';
import { formatCount, LIMITS } from '../../limits';
import { count, type ImportedFile } from '../imported';
import type { PdfObjects } from './objects';
import { boxOutline, Pen } from './pen';
import { damaged, Dictionary, Parser, Word, type Value } from './syntax';

/** Forms that draw each other can multiply a small file without end. */
const MAX_OPERATIONS = 5_000_000;
const MAX_FORMS = 50_000;

export interface PaintedShading {
  shading: Dictionary;
  resources: Value | undefined;
  matrix: Matrix;
  /** On the canvas. */
  clips: Outline[];
  opacity: number;
  /** The meshes of each luminosity mask over it. */
  masks: PaintedShading[][];
  isPattern: boolean;
}

interface State {
  matrix: Matrix;
  clips: Outline[];
  stroke: Stroke;
  /** For filling, and for stroking. */
  patterns: [Value | undefined, Value | undefined];
  alphas: [number, number];
  mask: PaintedShading[] | undefined;
  /** Of the groups round the present one. */
  outer: Pick<PaintedShading, 'opacity' | 'masks'>;
}

/** For each painting operator: whether it closes the path, its fill rule, and whether it strokes. */
const PAINTERS = new Map<string, [boolean, 'nonzero' | 'evenodd' | undefined, boolean]>([
  ['n', [false, undefined, false]],
  ['f', [false, 'nonzero', false]],
  ['F', [false, 'nonzero', false]],
  ['f*', [false, 'evenodd', false]],
  ['S', [false, undefined, true]],
  ['s', [true, undefined, true]],
  ['B', [false, 'nonzero', true]],
  ['B*', [false, 'evenodd', true]],
  ['b', [true, 'nonzero', true]],
  ['b*', [true, 'evenodd', true]],
]);

export class ContentReader {
  private operations = 0;
  private forms = 0;
  private meshes = 0;
  private readonly openForms: Dictionary[] = [];
  private readonly hiddenLayers: Set<Value>;

  constructor(
    private readonly pdf: PdfObjects,
    private readonly log: Pick<ImportedFile, 'skipped' | 'notes'>,
  ) {
    this.hiddenLayers = new Set(pdf.hiddenLayers());
  }

  readPage(content: Uint8Array, resources: Value | undefined, matrix: Matrix): PaintedShading[] {
    const stroke: Stroke = { width: 1, cap: 'butt', join: 'miter', miterLimit: 10 };
    const outer = { opacity: 1, masks: [] };
    return this.read(content, resources, {
      matrix,
      clips: [],
      stroke,
      patterns: [undefined, undefined],
      alphas: [1, 1],
      mask: undefined,
      outer,
    });
  }

  private read(content: Uint8Array, resources: Value | undefined, initial: State): PaintedShading[] {
    const { pdf, log } = this;
    const painted: PaintedShading[] = [];
    const saved: State[] = [];
    const pen = new Pen();
    /** For each open section of marked content: whether it lies in a layer that is switched off. */
    const sections: boolean[] = [];
    const parser = new Parser(content);
    let state = initial;
    let operands: Value[] = [];
    let clipRule: 'nonzero' | 'evenodd' | undefined;
    const resource = (kind: string): Value | undefined => {
      const name = operands.at(-1);
      return typeof name === 'string' ? pdf.get(pdf.get(resources, kind), name) : undefined;
    };
    const paint = (
      shading: Dictionary | undefined,
      matrix: Matrix,
      area: () => Outline[],
      which: 0 | 1,
      isPattern: boolean,
    ): void => {
      const type = pdf.number(shading, 'ShadingType', 0);
      if (!shading || type < 4 || type > 7)
        return count(log.skipped, shading ? 'linear or radial gradient' : 'path');
      if (sections.at(-1)) return count(log.skipped, 'hidden layer');
      checkFaceCount(++this.meshes);
      const masks = state.mask ? [...state.outer.masks, state.mask] : state.outer.masks;
      painted.push({
        shading,
        resources,
        matrix,
        clips: [...area(), ...state.clips],
        opacity: state.alphas[which] * state.outer.opacity,
        masks,
        isPattern,
      });
    };
    // A pattern lies in the space that its page or form began with, whatever `cm` has done since.
    const paintPath = (which: 0 | 1, area: () => Outline): void => {
      const pattern = state.patterns[which];
      if (pdf.number(pattern, 'PatternType', 0) === 1) return count(log.skipped, 'tiled pattern');
      paint(
        pdf.dictionary(pattern, 'Shading'),
        multiply(initial.matrix, this.matrixOf(pattern)),
        () => [transformOutline(state.matrix, area())],
        which,
        true,
      );
    };

    for (let item = parser.next(); item !== undefined; item = parser.next()) {
      if (++this.operations > MAX_OPERATIONS)
        throw new InputError(
          `The page has over ${formatCount(MAX_OPERATIONS)} drawing steps. Save the meshes on a page of their own.`,
        );
      if (!(item instanceof Word)) {
        operands.push(item);
        continue;
      }
      const operator = item.text;
      const values = operands.filter((operand) => typeof operand === 'number');
      const painter = PAINTERS.get(operator);
      if (painter) {
        const [closes, rule, strokes] = painter;
        const path = pen.take(closes);
        if (rule) paintPath(0, () => [{ path, rule }]);
        if (strokes) paintPath(1, () => outlineOfStroke(path, state.stroke));
        if (clipRule)
          state = {
            ...state,
            clips: [
              transformOutline(state.matrix, path.length > 0 ? [{ path, rule: clipRule }] : []),
              ...state.clips,
            ],
          };
        clipRule = undefined;
      } else if (operator === 'W' || operator === 'W*') clipRule = operator === 'W' ? 'nonzero' : 'evenodd';
      else if (operator === 'q') saved.push(state);
      else if (operator === 'Q') state = saved.pop() ?? state;
      else if (operator === 'sh')
        paint(pdf.dictionary(resource('Shading')), state.matrix, () => [], 0, false);
      else if (operator === 'gs') state = this.withParameters(state, resource('ExtGState'), resources);
      else if (operator === 'BDC' || operator === 'BMC')
        sections.push(sections.at(-1) || this.isHidden(resource('Properties')));
      else if (operator === 'EMC') sections.pop();
      else if (operator === 'Do' && (sections.at(-1) || this.isHidden(pdf.get(resource('XObject'), 'OC'))))
        count(log.skipped, 'hidden layer');
      else if (operator === 'Do')
        painted.push(...this.readObject(pdf.dictionary(resource('XObject')), resources, state));
      else if (/^(scn?|cs|g|rg|k)$/i.test(operator)) {
        state = {
          ...state,
          patterns: state.patterns.with(
            /^[a-z]/.test(operator) ? 0 : 1,
            /^scn$/i.test(operator) ? resource('Pattern') : undefined,
          ) as State['patterns'],
        };
      } else if (/^(Tj|TJ|'|")$/.test(operator)) {
        count(log.skipped, 'text');
        if (pdf.number(pdf.get(state.patterns[0], 'Shading'), 'ShadingType', 0) >= 4)
          log.notes.add('Live text has a mesh on it. Convert the text to outlines to bring that mesh in.');
      } else if (operator === 'ID') {
        parser.skipImage();
        count(log.skipped, 'image');
      } else if (!pen.follow(operator, values)) state = withSetting(state, operator, values);
      operands = [];
    }
    return painted;
  }

  /** Takes a layer, or a set of layers of which one must be on. */
  private isHidden(membership: Value | undefined): boolean {
    const layers = this.pdf.get(membership, 'OCGs')
      ? this.pdf.list(membership, 'OCGs')
      : this.pdf.list(membership);
    return layers.length > 0 && layers.every((layer) => this.hiddenLayers.has(layer));
  }

  private matrixOf(owner: Value | undefined): Matrix {
    const values = this.pdf.numbers(owner, 'Matrix');
    return values.length === 6 ? (values as Matrix) : IDENTITY;
  }

  private readObject(
    form: Dictionary | undefined,
    resources: Value | undefined,
    state: State,
  ): PaintedShading[] {
    const { pdf, openForms } = this;
    if (!form || pdf.get(form, 'Subtype') !== 'Form') {
      count(this.log.skipped, 'image');
      return [];
    }
    if (++this.forms > MAX_FORMS)
      throw new InputError(
        `The page draws too many forms: over ${formatCount(MAX_FORMS)}. Save the meshes on a page of their own.`,
      );
    if (openForms.includes(form)) throw damaged('a form draws itself');
    if (openForms.push(form) > LIMITS.nesting)
      throw new InputError(`The PDF's forms are nested deeper than the limit of ${LIMITS.nesting} levels.`);
    const matrix = multiply(state.matrix, this.matrixOf(form));
    const box = pdf.numbers(form, 'BBox');
    const outer = {
      opacity: state.outer.opacity * state.alphas[0],
      masks: state.mask ? [...state.outer.masks, state.mask] : state.outer.masks,
    };
    const inner: State = {
      ...state,
      matrix,
      clips: box.length === 4 ? [...state.clips, boxOutline(box, matrix)] : state.clips,
    };
    const painted = this.read(
      pdf.bytes(form),
      form.get('Resources') ?? resources,
      form.has('Group') ? { ...inner, alphas: [1, 1], mask: undefined, outer } : inner,
    );
    openForms.pop();
    return painted;
  }

  private withParameters(state: State, parameters: Value | undefined, resources: Value | undefined): State {
    const { pdf, log } = this;
    const [mode] = pdf.list(parameters, 'BM');
    if (typeof mode === 'string' && mode !== 'Normal' && mode !== 'Compatible')
      log.notes.add('Blend modes are left off.');
    const next: State = {
      ...state,
      alphas: [pdf.number(parameters, 'ca', state.alphas[0]), pdf.number(parameters, 'CA', state.alphas[1])],
      stroke: { ...state.stroke, width: pdf.number(parameters, 'LW', state.stroke.width) },
    };
    const mask = pdf.get(parameters, 'SMask');
    if (!(mask instanceof Dictionary)) return mask === undefined ? next : { ...next, mask: undefined };
    // What draws the mask is no artwork, so none of it counts as skipped.
    const skipped = new Map(log.skipped);
    const plain: State = {
      ...state,
      clips: [],
      alphas: [1, 1],
      mask: undefined,
      outer: { opacity: 1, masks: [] },
    };
    const meshes =
      pdf.get(mask, 'S') === 'Luminosity' ? this.readObject(pdf.dictionary(mask, 'G'), resources, plain) : [];
    log.skipped.clear();
    skipped.forEach((number, name) => log.skipped.set(name, number));
    return { ...next, mask: meshes };
  }
}

function withSetting(state: State, operator: string, values: number[]): State {
  const [value = 0] = values;
  const stroked = (changes: Partial<Stroke>): State => ({
    ...state,
    stroke: { ...state.stroke, ...changes },
  });
  if (operator === 'cm' && values.length === 6)
    return { ...state, matrix: multiply(state.matrix, values as Matrix) };
  if (operator === 'w') return stroked({ width: value });
  if (operator === 'M') return stroked({ miterLimit: value });
  if (operator === 'J') return stroked({ cap: value === 1 ? 'round' : value === 2 ? 'square' : 'butt' });
  return operator === 'j'
    ? stroked({ join: value === 1 ? 'round' : value === 2 ? 'bevel' : 'miter' })
    : state;
}
