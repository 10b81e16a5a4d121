export const linkCalls = {};

export const linkEvents = {};
