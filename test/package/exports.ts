import ts from 'typescript';
import { ENTRIES } from './install.js';

interface Named {
  name: string;
  comment: string;
}

let found: Record<string, (Named & { members: Named[] })[]> | undefined;

/** What the built declarations of each entry export, types too, with the members of classes. */
export function exportsOf() {
  if (found) return found;
  const files = ENTRIES.map((entry) => `dist/${entry.split('/')[1] ?? 'index'}.d.ts`);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const named = (name: string, symbol: ts.Symbol) => ({
    name,
    comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
  });
  const describe = (alias: ts.Symbol) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const all =
      symbol.flags & ts.SymbolFlags.Class
        ? [...(symbol.members?.values() ?? []), ...(symbol.exports?.values() ?? [])]
        : [];
    const members = all
      .filter(({ name }) => /^(?!prototype)[a-z]/.test(name))
      .map((member) => named(member.name, member));
    return { ...named(alias.name, symbol), members };
  };
  const modules = files.map(
    (file) => checker.getSymbolAtLocation(program.getSourceFile(file) as ts.Node) as ts.Symbol,
  );
  const described = modules.map((module) =>
    checker
      .getExportsOfModule(module)
      .map(describe)
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  );
  return (found = Object.fromEntries(
    ENTRIES.map((entry, index) => [entry, described[index] ?? []]),
  ));
}
