import { createHash } from 'node:crypto';
import { CHARTS_SCRIPT, STYLES } from './assets.generated.js';
import { type Content, Html, html } from './html.js';

export interface Page {
  /** Stands above the title, such as "Plan". */
  kind: string;
  title: string;
  subtitle?: Content;
  sections: (Section | false | undefined)[];
  /** Bundled code to run besides that of the line charts. Never a user's text. */
  script?: string;
}

export interface Section {
  /** Its anchor. */
  id: string;
  title: string;
  /** A sentence or two on how to read it. */
  lead?: Content;
  body: Content;
}

/** A whole page in one file. Its policy lets it load nothing, and run no code but its own. */
export function page({ kind, title, subtitle, sections, script = '' }: Page): string {
  const code = CHARTS_SCRIPT + script;
  const hash = createHash('sha256').update(code).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:`;
  const shown = sections.filter((section) => !!section);
  // What stands at the top, down to the answer, needs no link.
  const linked = shown.filter(({ id }, index) => index > 0 && id !== 'answer');
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <link rel="icon" href="data:," />
        <title>${title} · ${kind}</title>
        ${new Html(`<style>${STYLES}</style>`)}
      </head>
      <body>
        <header>
          <div>
            <p class="kind">dueline · ${kind}</p>
            <h1>${title}</h1>
            ${subtitle && html`<p class="muted">${subtitle}</p>`}
          </div>
          <nav>${linked.map((section) => html`<a href="#${section.id}">${section.title}</a>`)}</nav>
        </header>
        <main>${shown.map(sectionMarkup)}</main>
        ${new Html(`<script>${code}</script>`)}
      </body>
    </html>`.text;
}

function sectionMarkup({ id, title, lead, body }: Section): Html {
  return html`<section id="${id}">
    <h2>${title}</h2>
    ${lead && html`<p class="lead">${lead}</p>`} ${body}
  </section>`;
}
