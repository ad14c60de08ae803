// The fields of every stored type, as the compiler sees them.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './product';

export const PINNED_SHAPES = join(ROOT, 'test', 'fixtures', 'stored-shapes.json');

/** Each family has a version of its own, so a new one changes no other type. */
const OPAQUE = new Set(['ModelSpec', 'FamilyName', 'VarianceSpec', 'ComposedSpec']);
const OPAQUE_FIELDS = new Set(['spec', 'family']);

function shapeOf(checker, type, within = []) {
  const name = type.aliasSymbol?.name ?? type.symbol?.name ?? '';
  if (OPAQUE.has(name) || /^(Float|Uint|Int)\d+Array$/.test(name)) return name;
  if (within.includes(type)) return `^${within.length - within.indexOf(type)}`;
  const inner = (part) => shapeOf(checker, part, [...within, type]);
  if (type.isUnion()) return `(${[...new Set(type.types.map(inner))].sort().join('|')})`;
  if (checker.isArrayType(type) || checker.isTupleType(type)) return `[${checker.getTypeArguments(type).map(inner)}]`;
  if (!(type.flags & ts.TypeFlags.Object) && !type.isIntersection()) return checker.typeToString(type);
  const fields = checker.getPropertiesOfType(type).map((field) => {
    const isModel = OPAQUE_FIELDS.has(field.name) && type.getProperty('parameterCount');
    return `${field.name}:${isModel ? '' : inner(checker.getTypeOfSymbol(field))}`;
  });
  const indexed = checker.getIndexInfosOfType(type).map((index) => `*:${inner(index.type)}`);
  return `{${[...fields, ...indexed].sort()}}`;
}

function familyShape(checker, engine) {
  const result = (method) => checker.getTypeOfSymbol(engine.getProperty(method)).getCallSignatures()[0].getReturnType();
  const [spec, state] = ['spec', 'state'].map((field) =>
    checker.getTypeOfSymbol(result('estimate').getProperty(field)),
  );
  return [spec, state, result('details')].map((type) => shapeOf(checker, type)).join();
}

/** By `name@version`: a digest of each `storedType<T>(…)` in these files, and of what each family stores. */
export function shapesIn(files) {
  const { options } = ts.getParsedCommandLineOfConfigFile(join(ROOT, 'tsconfig.json'), { types: [] }, ts.sys);
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const shapes = {};
  const keep = (name, version, shape) => {
    shapes[`${name}@${version.getText()}`] = createHash('sha256').update(shape).digest('hex').slice(0, 16);
  };
  for (const file of files) {
    const visit = (node) => {
      if (ts.isCallExpression(node) && node.expression.getText() === 'storedType') {
        keep(
          node.arguments[0].text,
          node.arguments[1],
          shapeOf(checker, checker.getTypeFromTypeNode(node.typeArguments[0])),
        );
      }
      if (ts.isVariableDeclaration(node) && node.type?.getText() === 'FamilyModule') {
        const field = (name) => node.initializer.properties.find((each) => each.name.getText() === name);
        const engine = checker.getTypeAtLocation(field('engine').initializer ?? field('engine').name);
        keep(`family ${basename(dirname(file))}`, field('version').initializer, familyShape(checker, engine));
      }
      ts.forEachChild(node, visit);
    };
    visit(program.getSourceFile(file));
  }
  return shapes;
}

export function storedShapes() {
  const source = join(ROOT, 'src-main');
  const files = readdirSync(source, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .sort()
    .map((file) => join(source, file));
  return shapesIn(
    files.filter((file) => /storedType<\w|storedType<\{|: FamilyModule =/.test(readFileSync(file, 'utf8'))),
  );
}
