export const airspaceCalls = {};
