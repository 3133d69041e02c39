/** Kinds of node that behave alike. */
export type Text = TextNode | TextPathNode;

export const isText = (node: BaseNode): node is Text => node.type === 'TEXT' || node.type === 'TEXT_PATH';

/** A repeat, too, has only its members' bounds, and deletes itself when the last of them leaves. */
export const isGroup = (node: BaseNode): node is GroupNode | TransformGroupNode =>
  node.type === 'GROUP' || node.type === 'TRANSFORM_GROUP';
