// The input field, and helpers for the page's elements. The user's text only ever becomes text nodes.

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(string | Node)[]} children
 * @returns {HTMLElement}
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export const input = /** @type {HTMLTextAreaElement} */ (byId('input'));

/**
 * Underlines the word at a problem's place, or nothing. Columns count code points.
 * @param {import('./api.js').Problem} [problem]
 * @param {string} [className]
 */
export function underline(problem, className = '') {
  // The space gives an error at the very end something to underline.
  const text = `${input.value} `;
  input.setAttribute('aria-invalid', String(Boolean(problem) && !className));
  if (!problem || problem.line === 0) {
    byId('underlay').replaceChildren(text);
    return;
  }
  const lines = text.split('\n');
  const inLine = Array.from(lines[problem.line - 1] || '').slice(0, problem.column - 1).join('');
  const start = [...lines.slice(0, problem.line - 1), inLine].join('\n').length;
  const [word] = text.slice(start).match(/^[^\s(),.+|;:{}=]+|^[^]?/u) || [''];
  const mark = element('mark', className, word === '\n' ? ' \n' : word);
  byId('underlay').replaceChildren(text.slice(0, start), mark, text.slice(start + word.length));
}
