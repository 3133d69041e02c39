/** What a benchmark gives in place of figures. */
export const skippedWithout = (...debianPackages) => ({
  skipped: `Needs Debian's ${debianPackages.join(' and ')}.`,
});
