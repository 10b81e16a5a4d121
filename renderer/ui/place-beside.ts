export type Side = 'below' | 'above' | 'left' | 'right';

const gapPx = 6;
const windowMarginPx = 8;

/** Puts a fixed element next to its anchor, flipped or shifted as needed to stay in the window. */
export function placeBeside(
  element: HTMLElement,
  anchor: Pick<Element, 'getBoundingClientRect'>,
  side: Side,
  align: 'edge' | 'centre',
) {
  const box = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = element;
  const centred = align === 'centre';
  let left: number;
  let top: number;
  if (side === 'left' || side === 'right') {
    left = side === 'left' ? box.left - gapPx - width : box.right + gapPx;
    top = centred ? box.top + (box.height - height) / 2 : box.top;
  } else {
    const fitsBelow = box.bottom + gapPx + height <= innerHeight;
    const fitsAbove = box.top - gapPx - height >= 0;
    const above = fitsAbove && (side === 'above' || !fitsBelow);
    top = above ? box.top - gapPx - height : box.bottom + gapPx;
    if (centred) left = box.left + (box.width - width) / 2;
    else left = box.left < innerWidth / 2 ? box.left : box.right - width;
  }
  const within = (at: number, room: number) => Math.max(windowMarginPx, Math.min(at, room - windowMarginPx));
  element.style.left = `${within(left, innerWidth - width)}px`;
  element.style.top = `${within(top, innerHeight - height)}px`;
}
