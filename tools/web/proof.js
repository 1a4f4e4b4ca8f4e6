// Steps through a calculation, with the rewritten subterm marked before and after each step.
import {byId, element} from './editor.js';

/** @type {Record<string, string>} */
const axioms = {
  'wait-zero': 'wait(0, x) = x',
  'wait-join': 'wait(a, wait(b, x)) = wait(a + b, x)',
  'wait-closed': 'wait(a, x(b)) = wait(a, x(a + b))',
  'wait-fork': 'wait(b, fork(a. x(a), y)) = fork(a. wait(b, x(a)), wait(b, y))',
  'fork-comm': 'fork(a. fork(b. x(a, b), y), z) = fork(b. fork(a. x(a, b), z), y)',
  'fork-assoc': 'fork(a. x(a), fork(b. y(b), z)) = fork(b. fork(a. x(a), y(b)), z)',
  'child-main': 'fork(a. wait(a, stop), x) = x',
  'fork-sub': 'fork(a. x(a), wait(b, stop)) = x(b)',
};

// Steps this far from the current one are listed.
const reach = 20;

/** @type {import('./api.js').Calculation} */
let calculation = {abridged: false, length: 0, steps: []};
let current = 0;

/**
 * @param {string[]} parts
 * @param {number} number of the step that this line belongs to
 * @param {boolean} isResult whether it is the term after that step
 * @param {string} markClass empty for no mark
 * @returns {HTMLElement}
 */
function line([head, middle, tail], number, isResult, markClass) {
  const step = calculation.steps[number];
  const repeats = step.times > 1 ? ` ×${step.times}` : '';
  const item = element('li', markClass && 'current',
      element('span', '', isResult ? '=' : ''),
      element('code', '', head, markClass ? element('mark', markClass, middle) : middle, tail),
      element('span', 'rule', isResult ? `${step.rule} ${step.reverse ? '←' : '→'}${repeats}` : ''));
  item.addEventListener('click', () => goTo(number));
  return item;
}

/** @param {number} wanted */
function goTo(wanted) {
  const {steps, abridged} = calculation;
  current = Math.max(0, Math.min(steps.length - 1, wanted));
  const first = Math.max(0, current - reach);
  /** @type {HTMLElement[]} */
  const lines = [];
  steps.slice(first, current + reach).forEach((step, offset) => {
    const number = first + offset;
    if (abridged || offset === 0) lines.push(line(step.before, number, false, number === current ? 'redex' : ''));
    // In a whole calculation, one step's result is the next step's start.
    const startsCurrent = !abridged && number + 1 === current;
    lines.push(startsCurrent ? line(steps[current].before, number, true, 'redex') :
                               line(step.after, number, true, number === current ? 'result' : ''));
  });
  const list = byId('lines');
  list.replaceChildren(...lines);
  const marked = lines.find((item) => item.className === 'current');
  if (marked) list.scrollTop = marked.offsetTop - list.clientHeight / 3;

  const step = steps[current];
  byId('position').textContent = step ? `${current + 1} of ${steps.length}` : 'no steps';
  byId('axiom').textContent = step ? `${step.rule}${step.reverse ? ', right to left' : ''}: ${axioms[step.rule]}` :
                                     'The sides are the same, up to bound names and the order of ids.';
  byId('previous').setAttribute('aria-disabled', String(current === 0));
  byId('next').setAttribute('aria-disabled', String(current + 1 >= steps.length));
}

/** @param {import('./api.js').Calculation} shown */
export function showProof(shown) {
  calculation = shown;
  byId('checked').textContent = `${shown.length} ${shown.length === 1 ? 'step' : 'steps'}, checked by the kernel`;
  byId('proof').hidden = false;
  goTo(0);
}

byId('previous').addEventListener('click', () => goTo(current - 1));
byId('next').addEventListener('click', () => goTo(current + 1));
byId('proof').addEventListener('keydown', (event) => {
  /** @type {Record<string, number>} */
  const targets = {ArrowLeft: current - 1, ArrowUp: current - 1, ArrowRight: current + 1, ArrowDown: current + 1, Home: 0, End: Infinity};
  if (!(event.key in targets) || event.altKey) return;
  event.preventDefault();
  goTo(targets[event.key]);
});
