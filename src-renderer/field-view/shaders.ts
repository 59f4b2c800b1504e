// One material draws both the map and the surface. `uv` runs over the domain, and `level` over the colour range.

const FIELD = /* glsl */ `
  uniform sampler2D field;
  uniform vec2 range;
  varying vec2 place;

  float cellAt(ivec2 cell) {
    return texelFetch(field, clamp(cell, ivec2(0), textureSize(field, 0) - 1), 0).r;
  }

  // Interpolated here, since not every GPU filters float textures.
  float levelAt(vec2 point) {
    vec2 position = point * vec2(textureSize(field, 0)) - 0.5;
    ivec2 cell = ivec2(floor(position));
    vec2 share = fract(position);
    float below = mix(cellAt(cell), cellAt(cell + ivec2(1, 0)), share.x);
    float above = mix(cellAt(cell + ivec2(0, 1)), cellAt(cell + ivec2(1, 1)), share.x);
    return (mix(below, above, share.y) - range.x) / (range.y - range.x);
  }
`;

export const VERTEX_SHADER = /* glsl */ `
  ${FIELD}
  uniform vec3 size;
  uniform bool isSurface;
  varying vec3 slopeNormal;

  float heightAt(vec2 point) {
    float level = levelAt(point);
    return size.z * (isnan(level) ? 0.0 : clamp(level, 0.0, 1.0) - 0.5);
  }

  void main() {
    place = uv;
    slopeNormal = vec3(0.0, 0.0, 1.0);
    gl_Position = projectionMatrix * vec4(2.0 * uv - 1.0, 0.0, 1.0);
    if (!isSurface) return;
    vec2 cell = 1.0 / vec2(textureSize(field, 0));
    vec2 rise = vec2(
      heightAt(uv + vec2(cell.x, 0.0)) - heightAt(uv - vec2(cell.x, 0.0)),
      heightAt(uv + vec2(0.0, cell.y)) - heightAt(uv - vec2(0.0, cell.y)));
    slopeNormal = normalMatrix * normalize(vec3(-rise / (2.0 * cell * size.xy), 1.0));
    gl_Position = projectionMatrix * modelViewMatrix * vec4((uv - 0.5) * size.xy, heightAt(uv), 1.0);
  }
`;

export const FRAGMENT_SHADER = /* glsl */ `
  ${FIELD}
  uniform sampler2D colours;
  uniform bool isSurface;
  uniform float contourCount;
  uniform float lineWidth;
  // The cut's place as a share of x and of y; negative for none.
  uniform vec2 cut;
  varying vec3 slopeNormal;

  const vec3 LIGHT = normalize(vec3(-0.45, 0.6, 0.66));

  float lineAt(float distance, float change) {
    return 1.0 - smoothstep(0.3 * lineWidth, 0.3 * lineWidth + 0.8, abs(distance) / max(change, 1e-7));
  }

  void main() {
    float level = levelAt(place);
    float band = level * contourCount;
    // Contours lie between the round levels, so that none wanders through air at rest.
    float contour = contourCount > 0.0 ? lineAt(fract(band) - 0.5, fwidth(band)) : 0.0;
    float onCut = max(lineAt(place.x - cut.x, fwidth(place.x)), lineAt(place.y - cut.y, fwidth(place.y)));
    if (isnan(level)) discard;

    vec3 colour = texture(colours, vec2(mix(0.002, 0.998, clamp(level, 0.0, 1.0)), 0.5)).rgb;
    vec3 ink = dot(colour, vec3(0.3, 0.59, 0.11)) > 0.45 ? vec3(0.0) : vec3(1.0);
    colour = mix(colour, ink, 0.4 * contour);
    if (isSurface) {
      vec3 normal = normalize(gl_FrontFacing ? slopeNormal : -slopeNormal);
      float diffuse = max(dot(normal, LIGHT), 0.0);
      float shine = pow(max(dot(normal, normalize(LIGHT + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
      colour = mix(colour * (0.48 + 0.46 * diffuse) + 0.09 * diffuse + 0.1 * shine, ink, 0.8 * onCut);
    }
    gl_FragColor = vec4(colour, 1.0);
  }
`;
