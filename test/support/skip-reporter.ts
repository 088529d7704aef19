/** Ends a run with what `describeWith` skipped and why, where it cannot scroll away. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    const reasons = skipped.flatMap((test) => test.result().note ?? []);
    if (reasons.length === 0) return;
    const lines = [...new Set(reasons)].sort().map((reason) => {
      const count = reasons.filter((other) => other === reason).length;
      return `  ${count} ${count === 1 ? 'suite' : 'suites'}: ${reason}`;
    });
    console.warn(['Not tested on this machine (see docs/development.md):', ...lines, ''].join('\n'));
  }
}
