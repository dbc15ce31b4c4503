import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

// The headless shell comes first, as the whole browser builds a window for each page, which takes four times as long.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'chrome.exe',
];
const FOLDERS = (process.env.PATH ?? '').split(path.delimiter);

export const browserPath =
  process.env.CHROMIUM_PATH ??
  NAMES.flatMap((name) => FOLDERS.map((folder) => path.join(folder, name))).find(existsSync);

export const NO_BROWSER = 'No Chromium was found. Put it on PATH, or set CHROMIUM_PATH.';

export function launchBrowser() {
  if (!browserPath) throw new Error(NO_BROWSER);
  return chromium.launch({
    executablePath: browserPath,
    args: ['--disable-background-networking'],
  });
}
