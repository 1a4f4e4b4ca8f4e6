// Shows a picture at a size that can be read, to be zoomed, dragged and saved.
import {byId, download} from './page.js';

const drawing = /** @type {HTMLImageElement} */ (byId('drawing'));
const view = byId('view');
const zoomStep = 1.25;

let shown = '';
let scale = 1;

/**
 * Keeps the middle of the view where it is.
 * @param {number} wanted
 */
function zoomTo(wanted) {
  const across = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
  const down = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
  scale = Math.min(Math.max(wanted, 0.05), 6);
  drawing.style.width = `${Math.floor(drawing.naturalWidth * scale)}px`;
  view.scrollTo(across * view.scrollWidth - view.clientWidth / 2, down * view.scrollHeight - view.clientHeight / 2);
}

function fittingScale() {
  return Math.min((view.clientWidth - 16) / drawing.naturalWidth, (parseFloat(getComputedStyle(view).maxHeight) - 4) / drawing.naturalHeight);
}

/**
 * An image cannot run scripts, whatever the SVG holds.
 * @param {string} title
 * @param {string | undefined} svg
 * @param {import('./api.js').Result} result
 */
export function showPicture(title, svg, result) {
  shown = svg || '';
  if (svg) drawing.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  drawing.alt = `${title}. ${result.reason || ''}`;
  view.hidden = byId('picture-tools').hidden = !svg;
  byId('picture-title').textContent = title;
  byId('no-drawing').hidden = Boolean(svg);
  byId('no-drawing').textContent = result.error ? result.error.message : 'Too large to draw.';
  byId('picture').hidden = false;
}

// A picture that does not fit scrolls, and stays readable.
function showAtFirstScale() {
  if (view.clientWidth === 0 || drawing.naturalWidth === 0) return;
  drawing.style.width = '0';
  zoomTo(Math.min(Math.max(fittingScale(), 0.8), 1.5));
  view.scrollTo(0, 0);
}

// A wide one takes a row of its own.
drawing.addEventListener('load', () => {
  byId('picture').style.flexBasis = `${drawing.naturalWidth + 40}px`;
  showAtFirstScale();
});
// The card narrows when the proof comes in beside it. Less than this is only a scroll bar.
const leastResize = 24;
let cardWidth = 0;
new ResizeObserver(() => {
  if (Math.abs(byId('picture').offsetWidth - cardWidth) < leastResize) return;
  cardWidth = byId('picture').offsetWidth;
  requestAnimationFrame(showAtFirstScale);
}).observe(byId('picture'));
byId('zoom-in').addEventListener('click', () => zoomTo(scale * zoomStep));
byId('zoom-out').addEventListener('click', () => zoomTo(scale / zoomStep));
byId('zoom-fit').addEventListener('click', () => zoomTo(fittingScale()));
byId('save-picture').addEventListener('click', () => download('picture.svg', 'image/svg+xml', shown));
view.addEventListener('wheel', (event) => {
  if (!event.ctrlKey) return;
  event.preventDefault();
  zoomTo(scale * zoomStep ** -Math.sign(event.deltaY));
}, {passive: false});
// A finger scrolls the view by itself.
view.addEventListener('pointerdown', (event) => {
  if (event.pointerType === 'mouse' && event.target === drawing) view.setPointerCapture(event.pointerId);
});
view.addEventListener('pointermove', (event) => {
  if (view.hasPointerCapture(event.pointerId)) view.scrollBy(-event.movementX, -event.movementY);
});
