export const inboxSettings = {};
