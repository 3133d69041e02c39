// PDFs written from the standard, without our own writer.
const bytes = (part) => Buffer.from(part, 'latin1');

export const stream = (entries, data) =>
  Buffer.concat([
    bytes(`<< ${entries} /Length ${data.length} >>\nstream\n`),
    bytes(data),
    bytes('\nendstream'),
  ]);

/** `objects` are numbered from 1, and the first is the catalogue. */
export function pdfOf(objects, trailer = '') {
  const parts = [bytes('%PDF-1.5\n')];
  const size = () => parts.reduce((sum, { length }) => sum + length, 0);
  const table = objects.map((object, i) => {
    const entry = `${String(size()).padStart(10, '0')} 00000 n \n`;
    parts.push(bytes(`${i + 1} 0 obj\n`), bytes(object), bytes('\nendobj\n'));
    return entry;
  });
  const count = objects.length + 1;
  const end = `xref\n0 ${count}\n0000000000 65535 f \n${table.join('')}trailer\n<< /Size ${count} /Root 1 0 R ${trailer} >>\nstartxref\n${size()}\n%%EOF\n`;
  return Buffer.concat([...parts, bytes(end)]);
}

/** A page of 100 points a side. The shading is object 5, named /S; `more` are numbered from 6. */
export const pageWith = (
  shading,
  { content = '/S sh', resources = '', more = [], page = '', catalogue = '', trailer = '' } = {},
) =>
  pdfOf(
    [
      `<< /Type /Catalog /Pages 2 0 R ${catalogue} >>`,
      '<< /Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [0 0 100 100] >>',
      `<< /Type /Page /Parent 2 0 R /Contents 4 0 R /Resources << /Shading << /S 5 0 R >> ${resources} >> ${page} >>`,
      typeof content === 'string' ? stream('', content) : content,
      shading,
      ...more,
    ],
    trailer,
  );

/** With a byte to every flag, coordinate and component. A coordinate's byte is its value. */
export const shadingEntries = (type, space, components) =>
  `/ShadingType ${type} /ColorSpace ${space} /BitsPerCoordinate 8 /BitsPerComponent 8 /BitsPerFlag 8 /Decode [0 255 0 255 ${'0 1 '.repeat(components)}]`;

const RIM = [5, 5, 35, 5, 65, 5, 95, 5, 95, 35, 95, 65, 95, 95, 65, 95, 35, 95, 5, 95, 5, 65, 5, 35];

/** One square Coons patch from 5 to 95. Its colours go anticlockwise from the lower left. */
export const squareData = (colours) => Uint8Array.from([0, ...RIM, ...colours.flat()]);
export const square = (space, colours, entries = '') =>
  stream(`${shadingEntries(6, space, colours[0].length)} ${entries}`, squareData(colours));
