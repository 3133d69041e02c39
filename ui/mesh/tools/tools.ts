import type { Editor } from '../editor/editor';
import { isPaintTool, isSelectTool, showsWires, toolName, type ToolName } from '../settings';
import { eyedropperTool, paintTool } from './paint';
import { selectTool } from './select';
import type { Tool } from './tool';
import { eraseTool, faceTool, lineTool, pointTool, splitTool } from './topology';

interface Entry {
  label: string;
  key: string;
  hint: string;
  create: (editor: Editor, previous: ToolName) => Tool;
}

export const TOOLS: Record<ToolName, Entry> = {
  select: {
    label: 'Select',
    key: 'V',
    hint: 'Click a point to colour it. Drag points, handles or edges.',
    create: selectTool,
  },
  lasso: {
    label: 'Lasso',
    key: 'L',
    hint: 'Draw round points to select them. Shift adds to the selection.',
    create: selectTool,
  },
  point: {
    label: 'Add point',
    key: 'P',
    hint: 'Click an edge, or inside a face, to add a point.',
    create: pointTool,
  },
  line: {
    label: 'Rows and columns',
    key: 'R',
    hint: 'Click a face for a row and a column, or an edge for one. Alt removes.',
    create: lineTool,
  },
  split: {
    label: 'Split face',
    key: 'K',
    hint: 'Click two points of a face to join them.',
    create: splitTool,
  },
  face: {
    label: 'Draw face',
    key: 'F',
    hint: 'Click a boundary point, places outside, then another boundary point.',
    create: faceTool,
  },
  erase: {
    label: 'Remove parts',
    key: 'E',
    hint: 'Click a point or edge to dissolve it, or a face to make a hole.',
    create: eraseTool,
  },
  brush: {
    label: 'Brush',
    key: 'B',
    hint: 'Drag to paint. Alt-click picks up a colour.',
    create: paintTool('brush'),
  },
  pencil: {
    label: 'Pencil',
    key: 'N',
    hint: 'Click or drag to colour single samples.',
    create: paintTool('pencil'),
  },
  smooth: { label: 'Smooth', key: 'S', hint: 'Drag to blur the paint.', create: paintTool('smooth') },
  eyedropper: {
    label: 'Eyedropper',
    key: 'I',
    hint: 'Click to take a colour: from the layer, while that is shown underneath.',
    create: eyedropperTool,
  },
};

export function chooseTool({ session }: Editor, name: ToolName): void {
  // Only selecting and colouring work on the finer levels.
  if (!isSelectTool(name) && name !== 'eyedropper' && session.level.peek() > 0) session.showLevel(0);
  if (['lasso', 'point', 'line', 'split', 'face', 'erase'].includes(name)) showsWires.value = true;
  // Faces stay selected, since their resolution matters to painting.
  if (isPaintTool(name)) session.pick({ faces: session.picked.peek().faces });
  toolName.value = name;
}
