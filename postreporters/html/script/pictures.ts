import { onClick } from './dom.js';

/** A picture opens over the page, as a browser will not go to an embedded one. */
export function openPictures(): void {
  onClick('main img:not(a *)', (picture) => open(picture as HTMLImageElement));
  addEventListener('keydown', (event) => {
    const frame = event.target as Element;
    if (event.key !== 'Enter' || !frame.matches('.picture')) return;
    // The key would otherwise go on to press the dialog's own button.
    event.preventDefault();
    open(frame.querySelector('img'));
  });
}

function open(picture: HTMLImageElement | null): void {
  if (!picture) return;
  const dialog = document.createElement('dialog');
  const close = Object.assign(document.createElement('button'), { textContent: 'Close' });
  dialog.ariaLabel = picture.alt || 'Picture';
  dialog.append(close, picture.cloneNode());
  dialog.addEventListener('click', () => dialog.close());
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
