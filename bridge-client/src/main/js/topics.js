/** @fileoverview Topics and peers. */

export const Hub = {};
