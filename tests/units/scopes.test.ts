import { parseSync } from 'oxc-parser';
import { expect, it } from 'vitest';
import { Scopes, variableOf } from '../../source/tree/scopes';
import { walk } from '../../source/tree/walk';

/** The references in `code`, each tied to its variable. */
function referencesOf(code) {
  const { program, errors } = parseSync('a.tsx', code, { sourceType: 'module' });
  expect(errors).toEqual([]);
  return new Scopes(walk(program)).referencesIn(program);
}

// `A¹` declares a variable, `A₁` refers to it, and `A₀` is a global. An `A` with no mark is no reference.
it.each([
  ['a block', 'const A¹ = 1; { const A² = 2; A₂; } A₁;'],
  ['a use above its declaration', 'A₁(); function A¹() {}'],
  ['a var', 'A₀; function f() { A₁; { var A¹; } }'],
  ['parameters', 'let A¹; (A², b = A₂) => A₂; ({ b: [...A³] }) => A₃; ({ [A₁]: b = A₁ }) => A₁;'],
  ['a shorthand', 'let A¹; x = { A₁ }; ({ A₁ } = x); { const { A² } = x; A₂; }'],
  ['loops', 'for (const A¹ of x) A₁; for (let A² = 0; A₂; ) {} for (A₀ in x) {}'],
  ['a catch', 'try { A₀; } catch ({ A¹ }) { A₁; }'],
  ['a switch', 'switch (A₀) { case 1: let A¹; case 2: A₁; }'],
  ['named expressions', 'x = function A¹() { A₁; }; x = class A² { b = A₂; }; A₀;'],
  ['a class', 'class A¹ { A = 1; A() {} [A₁]() {} static { var A²; A₂; } } let b: A₁ = new A₁();'],
  [
    'imports',
    "import { A as b, c as A¹ } from 'a'; export { A₁, b as A }; export { A as d } from 'a';",
  ],
  ['words that are no code', "let A¹; x = { A: 'A' }.A; x = `A`; /A/; A: for (;;) break A; // A"],
  ['JSX', 'let A¹; <A₁ A="A">A {A₁}</A>; <A₁.A />; <b.A />;'],
  ['a type and a value of one name', 'const A¹ = 1; type A² = typeof A₁; let b: A₂ = A₁;'],
  [
    'an interface',
    'interface A¹ { A: A₁; b(A²: 1): void } interface B extends A₁ {} class C implements A₁ {} A₀;',
  ],
  [
    'type parameters',
    'type A¹ = 1; function f<A²>(b: A₂): A₂ {} f<A₁>(); type B = { [A³ in C]: A₃ };',
  ],
  ['infer', 'type B = C extends (b: infer A¹) => 1 ? A₁ : never; type D = [A: A₀];'],
  ['an enum', 'enum A¹ { B } let b: A₁.A = A₁.B; enum C { A², D = A₂ }'],
  ['a function with no body', 'declare function A¹(): void; A₁();'],
  ['an overload', 'function A(): void; function A¹() {} A₁();'],
  [
    'a parameter property',
    'class B { constructor(@A₀() b, private c: A₀) {} } class C { constructor(private A¹) { A₁; } }',
  ],
])('ties each name to its variable in %s', (_, marked) => {
  const declared = new Map();
  const expected = [];
  let code = '';
  for (const sign of marked) {
    if ('¹²³'.includes(sign)) declared.set('¹²³'.indexOf(sign) + 1, code.length - 1);
    else if ('₀₁₂₃'.includes(sign)) expected.push([code.length - 1, '₀₁₂₃'.indexOf(sign)]);
    else code += sign;
  }
  const found = referencesOf(code).filter(({ name }) => name === 'A');
  expect(found.map((each) => [each.start, variableOf(each)?.id.start])).toEqual(
    expected.map(([start, mark]) => [start, declared.get(mark)]),
  );
});

it('tells reads from writes, and counts a use in a type as neither', () => {
  const [first] = referencesOf(
    'let a; a = 1; a++; [a] = b; (a as B) = 1; a.b = 1; let c: typeof a;',
  );
  const { reads, writes } = variableOf(first);
  expect([reads.length, writes.length]).toEqual([1, 4]);
});
