// Our own shapes, about 200 wide, as path data.
import { textPath } from './glyphs';

const roundedBox = (w, h, r) =>
  `M${r} 0H${w - r}A${r} ${r} 0 0 1 ${w} ${r}V${h - r}A${r} ${r} 0 0 1 ${w - r} ${h}H${r}A${r} ${r} 0 0 1 0 ${h - r}V${r}A${r} ${r} 0 0 1 ${r} 0Z`;
const star = Array.from({ length: 10 }, (_, i) => {
  const [angle, radius] = [(i * Math.PI) / 5, i % 2 ? 42 : 100];
  return `${100 + radius * Math.sin(angle)} ${100 - radius * Math.cos(angle)}`;
});

export const FIGURES = {
  circle: 'M0 100A100 100 0 0 1 200 100A100 100 0 0 1 0 100Z',
  heart: 'M100 45C115 5 200 0 200 65C200 115 140 150 100 190C60 150 0 115 0 65C0 0 85 5 100 45Z',
  button: roundedBox(200, 64, 16),
  bubble:
    'M30 0H170A30 30 0 0 1 200 30V110A30 30 0 0 1 170 140H90L40 185V140H30A30 30 0 0 1 0 110V30A30 30 0 0 1 30 0Z',
  leaf: 'M0 200C0 70 70 0 200 0C200 130 130 200 0 200Z',
  moon: 'M120 0A100 100 0 1 0 200 150A85 85 0 0 1 120 0Z',
  star: `M${star.join('L')}Z`,
  ring: 'M0 100A100 100 0 0 1 200 100A100 100 0 0 1 0 100ZM45 100A55 55 0 0 0 155 100A55 55 0 0 0 45 100Z',
  S: textPath('S', 240),
  R: textPath('R', 240),
  ampersand: textPath('&', 240),
  word: textPath('flow', 110, 'Pacifico'),
};
