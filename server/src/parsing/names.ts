// How declarations are named, in the framework and in apps alike.

export const ANONYMOUS = '<anonymous>';

export const CONSTRUCTOR = '<init>';
