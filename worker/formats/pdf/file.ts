import { strToU8, zlibSync } from 'fflate';
import { isLine } from '../../geometry/bezier';
import { formatNumber, type Path } from '../../geometry/path';
import type { Canvas } from '../../raster/views';

export const numbers = (values: readonly number[]): string =>
  values.map((value) => formatNumber(value, 5)).join(' ');

export function pathOperators(path: Path): string {
  const subpaths = path.map(({ curves }) => {
    const segments = curves.map((c) => (isLine(c) ? `${numbers(c.slice(6))} l` : `${numbers(c.slice(2))} c`));
    return `${numbers(curves[0].slice(0, 2))} m ${segments.join(' ')} h`;
  });
  return subpaths.join('\n');
}

const RESOURCES = 1;

/** A one-page PDF, drawn with y downward at a point to a pixel. All its streams share one set of resources. */
export class PdfFile {
  private readonly objects: Uint8Array[][] = [[]];
  private readonly resources = {
    Shading: [] as string[],
    ExtGState: [] as string[],
    XObject: [] as string[],
  };

  constructor(private readonly canvas: Canvas) {}

  /** Adds an object, and returns a reference to it. */
  add(entries: string, stream?: Uint8Array): string {
    const packed = stream && zlibSync(stream);
    const parts = packed
      ? [
          strToU8(`<< ${entries} /Filter /FlateDecode /Length ${packed.length} >>\nstream\n`),
          packed,
          strToU8('\nendstream'),
        ]
      : [strToU8(`<< ${entries} >>`)];
    return `${this.objects.push(parts)} 0 R`;
  }

  /** Lists an object among the resources, and returns its name. */
  name(kind: keyof PdfFile['resources'], reference: string): string {
    const name = `/R${this.resources[kind].length}`;
    this.resources[kind].push(`${name} ${reference}`);
    return name;
  }

  /** Operators that draw `content` as one group, faded by `opacity` and by the luminance of `mask`. */
  group(
    content: string,
    { opacity = 1, mask, blend }: { opacity?: number; mask?: string; blend?: string },
  ): string {
    // PDF spells the names of CSS in camel case.
    const mode = blend
      ? ` /BM /${blend.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase())}`
      : '';
    const softMask = mask === undefined ? '' : ` /SMask << /S /Luminosity /G ${this.form(mask)} >>`;
    const state = this.name('ExtGState', this.add(`/ca ${numbers([opacity])}${softMask}${mode}`));
    return `q ${state} gs ${this.name('XObject', this.form(content))} Do Q`;
  }

  finish(content: string): Uint8Array<ArrayBuffer> {
    const stream = this.add('', strToU8(`1 0 0 -1 0 ${numbers([this.canvas.height])} cm\n${content}`));
    const pagesNumber = this.objects.length + 2;
    const page = this.add(
      `/Type /Page /Parent ${pagesNumber} 0 R /MediaBox ${this.box()} /Resources ${RESOURCES} 0 R /Contents ${stream}`,
    );
    const catalog = this.add(`/Type /Catalog /Pages ${this.add(`/Type /Pages /Kids [${page}] /Count 1`)}`);
    const lists = Object.entries(this.resources).map(([kind, names]) => `/${kind} << ${names.join(' ')} >>`);
    this.objects[RESOURCES - 1] = [strToU8(`<< ${lists.join(' ')} >>`)];

    const parts: Uint8Array[] = [];
    let size = 0;
    const append = (part: Uint8Array | string): void => {
      const bytes = typeof part === 'string' ? strToU8(part) : part;
      parts.push(bytes);
      size += bytes.length;
    };
    append('%PDF-1.4\n%\u00e9\u00e9\n');
    const table = this.objects.map((object, i) => {
      const entry = `${String(size).padStart(10, '0')} 00000 n \n`;
      [`${i + 1} 0 obj\n`, ...object, '\nendobj\n'].forEach(append);
      return entry;
    });
    const count = table.length + 1;
    append(
      `xref\n0 ${count}\n0000000000 65535 f \n${table.join('')}trailer\n<< /Size ${count} /Root ${catalog} >>\nstartxref\n${size}\n%%EOF\n`,
    );

    const file = new Uint8Array(size);
    parts.reduce((at, part) => (file.set(part, at), at + part.length), 0);
    return file;
  }

  private form(content: string): string {
    const group = '/Group << /S /Transparency /CS /DeviceRGB /I true >>';
    return this.add(
      `/Subtype /Form /BBox ${this.box()} ${group} /Resources ${RESOURCES} 0 R`,
      strToU8(content),
    );
  }

  private box(): string {
    return `[0 0 ${numbers([this.canvas.width, this.canvas.height])}]`;
  }
}
