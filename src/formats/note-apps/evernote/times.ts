/** `20261103T140500Z`, or the same with its separators, in epoch milliseconds. */
export function timeOf(stamp: string | undefined): number | undefined {
  const time = Date.parse(stamp?.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:') ?? '');
  return time > 0 ? time : undefined;
}
