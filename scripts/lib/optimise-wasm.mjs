import binaryen from 'assemblyscript/binaryen';

const { Block, Break, If, Loop } = binaryen;
const kindOf = binaryen.getExpressionId;

/**
 * Rewrites `loop { if (test) { …; repeat } }` as `if (test) loop { …; repeat if (test) }`.
 * V8 hoists constants and invariants out of the second form only.
 */
function testLoopsAtBottom(module, expression) {
  const rewrite = (child) => testLoopsAtBottom(module, child);
  const kind = kindOf(expression);
  if (kind === binaryen.BlockId) Block.setChildren(expression, Block.getChildren(expression).map(rewrite));
  if (kind === binaryen.IfId) {
    If.setIfTrue(expression, rewrite(If.getIfTrue(expression)));
    if (If.getIfFalse(expression)) If.setIfFalse(expression, rewrite(If.getIfFalse(expression)));
  }
  if (kind !== binaryen.LoopId) return expression;
  const body = rewrite(Loop.getBody(expression));
  Loop.setBody(expression, body);
  if (kindOf(body) !== binaryen.IfId || If.getIfFalse(body)) return expression;
  const [name, test, work] = [Loop.getName(expression), If.getCondition(body), If.getIfTrue(body)];
  const repeat = kindOf(work) === binaryen.BlockId && Block.getChildren(work).at(-1);
  if (!repeat || kindOf(repeat) !== binaryen.BreakId || Break.getName(repeat) !== name) return expression;
  const rest = Block.getChildren(work).slice(0, -1);
  return module.if(
    test,
    module.loop(name, module.block(null, [...rest, module.br(name, module.copyExpression(test))])),
  );
}

/**
 * The kernels are written as many small functions. Inlining them lets constants fold into each loop.
 * Decorators could ask for that, but no TypeScript tool can parse them on functions.
 */
export function optimiseWasm(binary) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, Atomics, NontrappingFPToInt, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | Atomics | NontrappingFPToInt | SignExt | MutableGlobals);
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const kernel = module.getFunctionByIndex(index);
    binaryen.Function.setBody(kernel, testLoopsAtBottom(module, binaryen.Function.getBody(kernel)));
  }
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(true);
  binaryen.setDebugInfo(true);
  binaryen.setFlexibleInlineMaxSize(20_000);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  for (let round = 0; round < 3; round++) module.optimize();
  if (!module.validate()) throw new Error('The optimised kernels are not valid WebAssembly.');
  const optimised = module.emitBinary();
  module.dispose();
  return optimised;
}
