import { createHash } from 'node:crypto';

export const enex = (...notes) => `<?xml version="1.0" encoding="UTF-8"?>\n<en-export>${notes.join('\n')}</en-export>`;

export const note = (title, body, more = '') =>
  `<note><title>${title}</title><created>20190304T050607Z</created><content><![CDATA[<en-note>${body}</en-note>]]></content>${more}</note>`;

export const noteLink = (digit, label) => {
  const guid = '00000000-0000-0000-0000-000000000000'.replaceAll('0', digit);
  return `<a href="evernote:///view/1/s1/${guid}/${guid}/">${label}</a>`;
};

export const media = (bytes) => `<en-media type="image/png" hash="${createHash('md5').update(bytes).digest('hex')}"/>`;

export const resource = (bytes, name) =>
  `<resource><data encoding="base64">\r\n${Buffer.from(bytes).toString('base64').replace(/.{76}/g, '$&\r\n')}</data><mime>image/png</mime><resource-attributes><file-name>${name}</file-name></resource-attributes></resource>`;

/** A Notion id. */
export const id = (digit) => digit.repeat(32);
