/** A stroke is a strip whose corners are pushed apart on the screen, since WebGL's own lines are one pixel wide. */
export const strokeShaders = {
  attributes: { from: 3, to: 3, corner: 2, color: 4, style: 3 },
  vertex: `#version 300 es
    uniform mat4 matrix;
    uniform vec2 halfScreen;
    uniform float focus, thinning, strength;
    in vec3 from, to;
    in vec2 corner; // Which end, and which side.
    in vec4 color;
    in vec3 style; // Width, flight, and metres along a dashed line or else -1.
    out vec4 tint;
    out vec4 across; // Pixels from the middle and the depth, so that dividing undoes perspective; half width; metres.
    void main() {
      vec4 a = matrix * vec4(from, 1.0), b = matrix * vec4(to, 1.0);
      // What is behind the camera has no place on the screen, so the line is cut at the near plane.
      float aheadA = a.z + a.w, aheadB = b.z + b.w;
      if (aheadA < 0.0 && aheadB > 0.0) a = mix(a, b, aheadA / (aheadA - aheadB));
      if (aheadB < 0.0 && aheadA > 0.0) b = mix(b, a, aheadB / (aheadB - aheadA));
      vec2 run = (b.xy / b.w - a.xy / a.w) * halfScreen;
      vec2 along = run / max(length(run), 1e-6);
      bool isFlight = style.y > 0.0;
      float halfWidth = 0.5 * (isFlight ? max(0.8, style.x * thinning) : style.x);
      float aside = corner.y * (halfWidth + 0.5);
      gl_Position = corner.x < 0.5 ? a : b;
      gl_Position.xy += vec2(-along.y, along.x) * aside / halfScreen * gl_Position.w;
      float opacity = color.a * strength * (isFlight && focus > 0.0 && style.y != focus ? 0.2 : 1.0);
      tint = vec4(color.rgb * opacity, opacity);
      across = vec4(aside * gl_Position.w, gl_Position.w, halfWidth, style.z);
    }`,
  fragment: `#version 300 es
    precision highp float;
    uniform float dashM;
    in vec4 tint, across;
    out vec4 shown;
    void main() {
      float isInked = across.w < 0.0 ? 1.0 : step(fract(across.w / dashM), 0.6);
      shown = tint * isInked * clamp(across.z + 0.5 - abs(across.x / across.y), 0.0, 1.0);
    }`,
};

export const wallShaders = {
  attributes: { spot: 3, color: 4 },
  vertex: `#version 300 es
    uniform mat4 matrix;
    in vec3 spot;
    in vec4 color;
    out vec4 tint;
    void main() {
      gl_Position = matrix * vec4(spot, 1.0);
      tint = vec4(color.rgb * color.a, color.a);
    }`,
  fragment: `#version 300 es
    precision mediump float;
    in vec4 tint;
    out vec4 shown;
    void main() { shown = tint; }`,
};
