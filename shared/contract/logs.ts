export const logCalls = {};

export const logEvents = {};
