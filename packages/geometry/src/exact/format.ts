/** 2^logarithm for a person, such as "1250" or "1.25e+5000", even beyond the range of doubles. */
export function formatPowerOfTwo(logarithm: number, digits: number = 6): string {
  if (Math.abs(logarithm) < 1000 || !Number.isFinite(logarithm)) {
    return String(Number((2 ** logarithm).toPrecision(digits)));
  }
  const decades = logarithm * Math.log10(2);
  const whole = Math.floor(decades);
  const [mantissa, carry] = (10 ** (decades - whole)).toExponential(digits - 1).split("e");
  const exponent = whole + Number(carry);
  return `${Number(mantissa)}e${exponent < 0 ? "" : "+"}${exponent}`;
}
