export const checkupSettings = {};
