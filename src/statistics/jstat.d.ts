// The package has no types of its own.
declare module 'jstat' {
  const jStat: {
    normal: { cdf(x: number, mean: number, deviation: number): number };
    chisquare: { cdf(x: number, freedom: number): number };
    studentt: { inv(p: number, freedom: number): number };
  };
  export default jStat;
}
