/** How many levels a read or a parser may go down. Deeper data is a `limit` issue, and no stack overflow. */
export const MAX_DEPTH = 500;
