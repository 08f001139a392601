import { count, figure } from '../figures.js';
import { type Html, html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { type AnswerCommand, answerByReplan, answerBySend } from '../questions/answer-commands.js';
import { headingOf, kindsOf, type QuestionKind, type ShownQuestion } from '../questions/kinds.js';
import type { Facts } from './facts.js';

/** Of each kind: how many are in view at first, and how many the page holds. */
const MOST = { open: 2, listed: 200 };
/** A report may be moved or mailed, so it cannot know its folder. */
const FOLDER = 'RUN_FOLDER';

export function questionsSection(facts: Facts): Section | false {
  const {
    network,
    report: { questions = [] },
  } = facts;
  if (questions.length === 0) return false;
  const commandFor = network === undefined ? answerByReplan(FOLDER, facts) : answerBySend(network);
  return {
    id: 'questions',
    title: 'Questions',
    lead: html`<strong>${count(questions.length, 'question')} could change this plan.</strong> It rests on the answers
      that are marked as assumed. To answer, run a
      command${network === undefined && html`, with this report's folder in place of <code>${FOLDER}</code>`}. To give
      several answers, repeat <code>--answer</code>.`,
    body: kindsOf(questions, MOST.listed).map((kind) => kindMarkup(kind, commandFor)),
  };
}

function kindMarkup({ code, count: all, shown, sharedAnswers }: QuestionKind, commandFor: AnswerCommand): Html {
  const items = shown.map((question) => questionMarkup(code, question, commandFor));
  const folded = items.slice(MOST.open);
  const forAll = sharedAnswers.map((name) => html`<li><span>${name}</span>${command(commandFor({ code }, name))}</li>`);
  return html`<div class="question-kind">
    <h3>${headingOf(code)} <span class="muted">${figure(all)}</span></h3>
    ${items.slice(0, MOST.open)}
    ${
      folded.length > 0 &&
      html`<details>
        <summary>Show ${figure(folded.length)} more</summary>
        ${folded}
      </details>`
    }
    ${all > shown.length && html`<p class="muted">and ${figure(all - shown.length)} more in report.json</p>`}
    ${
      all > 1 &&
      forAll.length > 0 &&
      html`<div class="question">
        <p><strong>One answer for all ${figure(all)}</strong></p>
        <ul>
          ${forAll}
        </ul>
      </div>`
    }
  </div>`;
}

function questionMarkup(code: string, { id, text, isNew, answers }: ShownQuestion, commandFor: AnswerCommand): Html {
  const items = answers.map(
    ({ name, label }, index) =>
      html`<li>
        <span>${label}${index === 0 && html` <span class="badge assumed">assumed</span>`}</span>
        ${command(commandFor({ code, id }, name))}
      </li>`,
  );
  return html`<div class="question">
    <p><strong>Question ${id}${isNew && ' (new)'}:</strong> ${text}</p>
    <ul>
      ${items}
    </ul>
  </div>`;
}

function command(text: string): Html {
  return html`<code class="command">${text}</code>`;
}
