/** Follows a page's drawing operators, and notes each mesh shading that they paint, with its place and clip. */
import { checkFaceCount } from '../../document/mesh-checks';
import { InputError } from '../../errors';
import { multiply, type Matrix } from '../../geometry/matrix';
import { transformOutline, type Outline } from '../../geometry/outline';
import { outlineOfStroke } from '../../geometry/stroke';
import { formatCount, LIMITS } from '../../limits';
import { count, type ImportedFile } from '../imported';
import {
  firstState,
  masksOf,
  numbersAmong,
  withSetting,
  type Painted,
  type SoftMask,
  type State,
} from './graphics-state';
import type { PdfObjects } from './objects';
import { layerVisibility } from './optional-content';
import { boxOutline, Pen } from './pen';
import { isMeshShading } from './shadings';
import { damaged, Dictionary, Parser, Word, type Value } from './syntax';

/** Forms that draw each other can multiply a small file without end. */
const MAX_OPERATIONS = 5_000_000;
const MAX_FORMS = 50_000;
/** In one soft mask, with those inside it. Each is drawn again for every mesh that it lies over. */
const MAX_MASK_PAINTS = 500;

/** Text modes from this one on add the glyphs to the clip. */
const CLIPPING_TEXT = 4;
const HIDDEN = 'hidden layer';

/** The entries of a graphics state dictionary that do as an operator does. */
const SETTINGS = Object.entries({ LW: 'w', LC: 'J', LJ: 'j', ML: 'M', D: 'd' });

/** The page, or a soft mask. A mask keeps all that it paints, and the page only its meshes. */
interface Sheet {
  isMask: boolean;
  painted: Painted[];
  skipped: Map<string, number>;
}

/** The content of a page or a form, as it is being read. */
interface Scope {
  sheet: Sheet;
  resources: Value | undefined;
  /** A pattern lies in the space that its page or form began with, whatever `cm` has done since. */
  patternSpace: Matrix;
  state: State;
  saved: State[];
  pen: Pen;
  clipRule: 'nonzero' | 'evenodd' | undefined;
  /** For each open section of marked content: whether it lies in a layer that is switched off. */
  sections: boolean[];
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
  private paints = 0;
  private readonly openForms: Dictionary[] = [];
  private readonly isVisible: (content: Value | undefined) => boolean;

  constructor(
    private readonly pdf: PdfObjects,
    private readonly log: Pick<ImportedFile, 'skipped' | 'notes'>,
  ) {
    this.isVisible = layerVisibility(pdf);
  }

  readPage(content: Uint8Array, resources: Value | undefined, matrix: Matrix): Painted[] {
    const sheet: Sheet = { isMask: false, painted: [], skipped: this.log.skipped };
    this.read(content, resources, firstState(matrix), sheet);
    return sheet.painted;
  }

  private read(content: Uint8Array, resources: Value | undefined, state: State, sheet: Sheet): void {
    const scope: Scope = {
      sheet,
      resources,
      patternSpace: state.matrix,
      state,
      saved: [],
      pen: new Pen(),
      clipRule: undefined,
      sections: [],
    };
    const parser = new Parser(content);
    let operands: Value[] = [];
    for (let item = parser.next(); item !== undefined; item = parser.next()) {
      if (++this.operations > MAX_OPERATIONS)
        throw new InputError(
          `The page has over ${formatCount(MAX_OPERATIONS)} drawing steps. Save the meshes on a page of their own.`,
        );
      if (!(item instanceof Word)) {
        operands.push(item);
        continue;
      }
      if (item.text === 'ID') parser.skipImage();
      if (!scope.pen.follow(item.text, numbersAmong(operands))) this.follow(scope, item.text, operands);
      operands = [];
    }
  }

  private follow(scope: Scope, operator: string, operands: Value[]): void {
    const { pdf } = this;
    const { state, sections, sheet, resources } = scope;
    const last = operands.at(-1);
    const resource = (kind: string): Value | undefined =>
      typeof last === 'string' ? pdf.get(pdf.get(resources, kind), last) : last;
    const painter = PAINTERS.get(operator);
    if (painter) this.endPath(scope, ...painter);
    else if (operator === 'W' || operator === 'W*') scope.clipRule = operator === 'W' ? 'nonzero' : 'evenodd';
    else if (operator === 'q') scope.saved.push(state);
    else if (operator === 'Q') scope.state = scope.saved.pop() ?? state;
    else if (operator === 'sh') this.paint(scope, 0, pdf.dictionary(resource('Shading')));
    else if (operator === 'gs') scope.state = this.withParameters(state, resource('ExtGState'), resources);
    else if (operator === 'BDC' || operator === 'BMC')
      sections.push(sections.at(-1) || (operands[0] === 'OC' && !this.isVisible(resource('Properties'))));
    else if (operator === 'EMC') sections.pop();
    else if (operator === 'Do' && (sections.at(-1) || !this.isVisible(pdf.get(resource('XObject'), 'OC'))))
      count(sheet.skipped, HIDDEN);
    else if (operator === 'Do') this.readObject(pdf.dictionary(resource('XObject')), resources, state, sheet);
    else if (/^(Tj|TJ|'|")$/.test(operator)) this.showText(scope);
    else if (operator === 'ID') count(sheet.skipped, 'image');
    else scope.state = withSetting(state, operator, operands, pdf, resources);
  }

  private endPath(scope: Scope, closes: boolean, rule: Scope['clipRule'], strokes: boolean): void {
    const { state, clipRule } = scope;
    const path = scope.pen.take(closes);
    const paintWithInk = (which: 0 | 1, area: () => Outline): void => {
      const { pattern } = state.inks[which];
      if (this.pdf.number(pattern, 'PatternType', 0) === 1) count(scope.sheet.skipped, 'tiled pattern');
      else this.paint(scope, which, this.pdf.dictionary(pattern, 'Shading'), area);
    };
    if (rule) paintWithInk(0, () => (path.length > 0 ? [{ path, rule }] : []));
    if (strokes) paintWithInk(1, () => outlineOfStroke(path, state.stroke));
    if (!clipRule) return;
    const clip = transformOutline(state.matrix, path.length > 0 ? [{ path, rule: clipRule }] : []);
    scope.state = { ...state, clips: [clip, ...state.clips] };
    scope.clipRule = undefined;
  }

  /** `which` is 0 to fill and 1 to stroke. With no area, the shading fills the clip. */
  private paint(scope: Scope, which: 0 | 1, shading: Dictionary | undefined, area?: () => Outline): void {
    const { pdf } = this;
    const { state, sheet, resources } = scope;
    const isMesh = isMeshShading(pdf, shading);
    if (!isMesh && !(sheet.isMask && (shading ?? area)))
      return count(sheet.skipped, shading ? 'linear or radial gradient' : 'path');
    if (scope.sections.at(-1)) return count(sheet.skipped, HIDDEN);
    if (state.isClippedByText) {
      if (sheet.isMask) return count(sheet.skipped, 'text');
      this.log.notes.add('Live text clips a mesh. Convert the text to outlines to bring that mesh in.');
      return count(sheet.skipped, 'mesh inside text');
    }
    if (isMesh) checkFaceCount(++this.meshes);
    this.paints++;
    const ink = state.inks[which];
    const matrix = area ? multiply(scope.patternSpace, pdf.matrix(ink.pattern)) : state.matrix;
    const clips = area ? [transformOutline(state.matrix, area()), ...state.clips] : state.clips;
    sheet.painted.push({
      shading,
      ink,
      resources,
      matrix,
      clips: this.withinBox(clips, shading, matrix),
      opacity: state.alphas[which] * state.outer.opacity,
      masks: masksOf(state),
      isPattern: area !== undefined,
    });
  }

  private withinBox(clips: Outline[], owner: Value | undefined, matrix: Matrix): Outline[] {
    const box = this.pdf.numbers(owner, 'BBox');
    return box.length === 4 ? [...clips, boxOutline(box, matrix)] : clips;
  }

  private showText(scope: Scope): void {
    const { textMode, inks } = scope.state;
    const [fills, strokes] = [[0, 2].includes(textMode % 4), [1, 2].includes(textMode % 4)];
    const hasMesh = (which: 0 | 1): boolean =>
      isMeshShading(this.pdf, this.pdf.dictionary(inks[which].pattern, 'Shading'));
    count(scope.sheet.skipped, scope.sections.at(-1) ? HIDDEN : 'text');
    if ((fills && hasMesh(0)) || (strokes && hasMesh(1)))
      this.log.notes.add('Live text has a mesh on it. Convert the text to outlines to bring that mesh in.');
    if (textMode >= CLIPPING_TEXT) scope.state = { ...scope.state, isClippedByText: true };
  }

  private readObject(
    form: Dictionary | undefined,
    resources: Value | undefined,
    state: State,
    sheet: Sheet,
  ): void {
    const { pdf, openForms } = this;
    if (!form || pdf.get(form, 'Subtype') !== 'Form') return count(sheet.skipped, 'image');
    if (++this.forms > MAX_FORMS)
      throw new InputError(
        `The page draws too many forms: over ${formatCount(MAX_FORMS)}. Save the meshes on a page of their own.`,
      );
    if (openForms.includes(form)) throw damaged('a form draws itself');
    if (openForms.push(form) > LIMITS.nesting)
      throw new InputError(`The PDF's forms are nested deeper than the limit of ${LIMITS.nesting} levels.`);
    const matrix = multiply(state.matrix, pdf.matrix(form));
    const outer = { opacity: state.outer.opacity * state.alphas[0], masks: masksOf(state) };
    const inner: State = { ...state, matrix, clips: this.withinBox(state.clips, form, matrix) };
    this.read(
      pdf.bytes(form),
      form.get('Resources') ?? resources,
      form.has('Group') ? { ...inner, alphas: [1, 1], mask: undefined, outer } : inner,
      sheet,
    );
    openForms.pop();
  }

  private withParameters(state: State, parameters: Value | undefined, resources: Value | undefined): State {
    const { pdf } = this;
    const [mode] = pdf.list(parameters, 'BM');
    if (typeof mode === 'string' && mode !== 'Normal' && mode !== 'Compatible')
      this.log.notes.add('Blend modes are left off.');
    let next: State = {
      ...state,
      alphas: [pdf.number(parameters, 'ca', state.alphas[0]), pdf.number(parameters, 'CA', state.alphas[1])],
    };
    for (const [key, operator] of SETTINGS) {
      const operands = pdf.list(parameters, key);
      if (operands.length > 0) next = withSetting(next, operator, operands, pdf, resources);
    }
    const mask = pdf.get(parameters, 'SMask');
    if (mask === undefined) return next;
    return {
      ...next,
      mask: mask instanceof Dictionary ? this.readMask(mask, resources, state.matrix) : undefined,
    };
  }

  private readMask(dictionary: Dictionary, resources: Value | undefined, matrix: Matrix): SoftMask {
    const sheet: Sheet = { isMask: true, painted: [], skipped: new Map() };
    const before = this.paints;
    this.readObject(this.pdf.dictionary(dictionary, 'G'), resources, firstState(matrix), sheet);
    sheet.skipped.delete(HIDDEN);
    if (this.paints - before > MAX_MASK_PAINTS) count(sheet.skipped, `over ${MAX_MASK_PAINTS} shapes`);
    return { dictionary, resources, paints: sheet.painted, unread: [...sheet.skipped.keys()] };
  }
}
