import type * as Api from 'obsidian';

export const Platform: Partial<typeof Api.Platform> = { isMacOS: false, isWin: false, isIosApp: false };

export function setDevice(phone: boolean) {
  Object.assign(Platform, { isDesktop: !phone, isDesktopApp: !phone, isLinux: !phone });
  Object.assign(Platform, { isMobile: phone, isMobileApp: phone, isPhone: phone, isAndroidApp: phone });
}
setDevice(false);
