/** A small, real PDF. Each page is a list of `[text, x, y from the top, size?]`, set in Courier, so 0.6 of the size a letter. */
export function pdfOf(pages, trailer = '') {
  const shown = ([text, x, y, size = 10]) =>
    `BT /F ${size} Tf ${x} ${800 - y} Td (${text.replace(/[()\\]/g, '\\$&').replace('•', '\\225')}) Tj ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${4 + 2 * at} 0 R`).join(' ')}] >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>',
    ...pages.flatMap((runs, at) => {
      const content = runs.map(shown).join('\n');
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] /Resources << /Font << /F 3 0 R >> >> /Contents ${5 + 2 * at} 0 R >>`,
        `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  return fileOf(objects, trailer);
}

/** A page that is one picture. `matrix` places it, and `about` is its dictionary's size, colours and filter. */
export function scanOf(data: Uint8Array, about: string, matrix = '600 0 0 800 0 0') {
  const content = `q ${matrix} cm /I Do Q`;
  return fileOf([
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Count 1 /Kids [3 0 R] >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] /Resources << /XObject << /I 5 0 R >> >> /Contents 4 0 R >>',
    `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    `<< /Subtype /Image ${about} /Length ${data.length} >>\nstream\n${Buffer.from(data).toString('latin1')}\nendstream`,
  ]);
}

function fileOf(objects: string[], trailer = '') {
  let file = '%PDF-1.4\n';
  const offsets = objects.map((object, at) =>
    (file += `${at + 1} 0 obj\n${object}\nendobj\n`).lastIndexOf(`${at + 1} 0 obj\n`),
  );
  const table = offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`).join('');
  const size = objects.length + 1;
  file += `xref\n0 ${size}\n0000000000 65535 f \n${table}trailer\n<< /Size ${size} /Root 1 0 R ${trailer}>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file, 'latin1');
}

/** Lines set one below another. */
export const column = (lines, x, y) => lines.map((text, at) => [text, x, y + 12 * at]);
