export type ColorRole =
  | 'passed'
  | 'failed'
  | 'pending'
  | 'flaky'
  | 'title'
  | 'keyword'
  | 'highlight'
  | 'tag'
  | 'description'
  | 'docString'
  | 'tableHeader'
  | 'border'
  | 'muted'
  | 'expected'
  | 'received';

export type SymbolRole =
  'passed' | 'failed' | 'pending' | 'flaky' | 'note' | 'pathSeparator' | 'separator';

export type ThemeName = 'default' | 'high-contrast' | 'ascii';

export interface Theme {
  /** Each is a list of chalk style names and `#rrggbb` colours, such as `bold #d55e00`. */
  colors: Record<ColorRole, string>;
  symbols: Record<SymbolRole, string>;
  borders: 'unicode' | 'ascii';
}

/** Changes to a built-in theme. Roles that are left out keep their value. */
export interface ThemeOverrides {
  /** @default 'default' */
  extends?: ThemeName;
  colors?: Partial<Theme['colors']>;
  symbols?: Partial<Theme['symbols']>;
  borders?: Theme['borders'];
}
