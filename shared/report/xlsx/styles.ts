const [LEFT, RIGHT] = ['horizontal="left" indent="1"', 'horizontal="right"'];
/** Fonts, fills and borders are counted as `stylesXml` lists them. Formats 4 and 49 are Excel's `#,##0.00` and text. */
const FORMATS = {
  plain: formatXml({}),
  leftHeader: formatXml({ font: 1, fill: 2, alignment: LEFT }),
  rightHeader: formatXml({ font: 1, fill: 2, alignment: RIGHT }),
  text: formatXml({ number: 49, alignment: LEFT }),
  date: formatXml({ number: 164 }),
  decimal: formatXml({ number: 4 }),
  late: formatXml({ number: 4, font: 2 }),
  blank: formatXml({ fill: 3, border: 1 }),
};
export type Style = keyof typeof FORMATS;
export const STYLE_INDEX = Object.fromEntries(Object.keys(FORMATS).map((style, index) => [style, index]));

function formatXml({ number = 0, font = 0, fill = 0, border = 0, alignment = '' }): string {
  const applied = ['NumberFormat', 'Font', 'Fill', 'Border', 'Alignment'].map((aspect) => `apply${aspect}="1"`);
  const ids = `numFmtId="${number}" fontId="${font}" fillId="${fill}" borderId="${border}" xfId="0"`;
  return `<xf ${ids} ${applied.join(' ')}><alignment ${alignment}/></xf>`;
}

export function* stylesXml(namespace: string): Iterable<string> {
  const list = (tag: string, items: string[]): string => `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
  const font = (weight = '', color = '18222F'): string =>
    `<font>${weight}<sz val="11"/><color rgb="FF${color}"/><name val="Calibri"/></font>`;
  const fill = (pattern: string, color = 'FFFFFF'): string =>
    `<fill><patternFill patternType="${pattern}"><fgColor rgb="FF${color}"/></patternFill></fill>`;
  const frame = ['left', 'right', 'top', 'bottom'].map(
    (side) => `<${side} style="thin"><color rgb="FFC5CCD6"/></${side}>`,
  );
  yield `<styleSheet ${namespace}>`;
  yield list('numFmts', ['<numFmt numFmtId="164" formatCode="ddd yyyy-mm-dd hh:mm"/>']);
  yield list('fonts', [font(), font('<b/>'), font('', 'B93A18')]);
  // Excel reserves the first two fills.
  yield list('fills', [fill('none'), fill('gray125'), fill('solid', 'E2E6EC'), fill('solid', 'FFFAE5')]);
  yield list('borders', ['<border/>', `<border>${frame.join('')}</border>`]);
  yield list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']);
  yield list('cellXfs', Object.values(FORMATS));
  yield list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']);
  yield '</styleSheet>';
}
