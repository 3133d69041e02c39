// The twin of worker/colour/spaces.ts.

// An index into COLOUR_SPACES: sRGB, linear RGB, OKLab, CIELAB over 100.
uniform int u_space;

// Ottosson 2020: to the cube roots of the cone responses, and from their cubes to linear sRGB. Matrices are written by rows.
vec3 oklabToLinear(vec3 lab) {
  vec3 lms = lab.x + lab.y * vec3(0.3963377774, -0.1055613458, -0.0894841775) + lab.z * vec3(0.2158037573, -0.0638541728, -1.291485548);
  return (lms * lms * lms) * mat3(
    4.0767416621, -3.3077115913, 0.2309699292,
    -1.2684380046, 2.6097574011, -0.3413193965,
    -0.0041960863, -0.7034186147, 1.707614701);
}

// Undoes CIE's cube root, which is a straight line below the knee. The matrix takes XYZ, as shares of white, to linear sRGB.
vec3 cielabToLinear(vec3 lab) {
  const float knee = 6.0 / 29.0;
  vec3 f = (lab.x + 0.16) / 1.16 + vec3(lab.y / 5.0, 0.0, -lab.z / 2.0);
  vec3 xyz = mix(3.0 * knee * knee * (f - 4.0 / 29.0), f * f * f, greaterThan(f, vec3(knee)));
  return xyz * mat3(
    3.0803990907, -1.5373831776, -0.5430159131,
    -0.9212233589, 1.8759675015, 0.0452558574,
    0.052873939, -0.2039769589, 1.1511030199);
}

// From the working space to sRGB, clipped to its gamut. Alpha is straight.
vec4 toSrgb(vec4 colour) {
  if (u_space == 0) return clamp(colour, 0.0, 1.0);
  vec3 rgb = clamp(u_space == 1 ? colour.rgb : u_space == 2 ? oklabToLinear(colour.rgb) : cielabToLinear(colour.rgb), 0.0, 1.0);
  rgb = mix(1.055 * pow(rgb, vec3(1.0 / 2.4)) - 0.055, 12.92 * rgb, lessThanEqual(rgb, vec3(0.0031308)));
  return vec4(rgb, clamp(colour.a, 0.0, 1.0));
}
