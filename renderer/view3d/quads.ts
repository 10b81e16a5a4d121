import type { Stroke, Wall } from './scene.ts';
import { strokeShaders } from './shaders.ts';

interface Shaders {
  /** How many numbers each has, in the order in which a corner holds them. */
  attributes: Record<string, number>;
  vertex: string;
  fragment: string;
}

const strideOf = ({ attributes }: Shaders) => Object.values(attributes).reduce((sum, size) => sum + size);
/** Two triangles of a quad whose corners go end by end. */
const cornerOrder = [0, 1, 2, 2, 1, 3];

/** Four corners for each. Instancing would send less, but is many times slower in software rendering. */
export function strokeCorners(strokes: Stroke[]): Float32Array {
  const stride = strideOf(strokeShaders);
  const corners = new Float32Array(strokes.length * 4 * stride);
  strokes.forEach(({ from, to, color, opacity, widthPx, flight = 0, dashedM }, i) => {
    const [r, g, b] = rgbOf(color);
    for (let corner = 0; corner < 4; corner++) {
      const [end, side] = [corner >> 1, corner & 1 ? 1 : -1];
      const at = (4 * i + corner) * stride;
      corners.set(from, at);
      corners.set(to, at + 3);
      corners.set([end, side, r, g, b, opacity, widthPx, flight, dashedM?.[end] ?? -1], at + 6);
    }
  });
  return corners;
}

export function wallCorners(walls: Wall[]): Float32Array {
  return Float32Array.from(
    walls.flatMap(({ ends, color, opacity }) => {
      // Walls that face different ways differ a little, or a box would read as a flat shape.
      const [[from], [to]] = ends;
      const light = 1 + 0.25 * Math.cos(2 * Math.atan2(to[1] - from[1], to[0] - from[0]));
      const [low, high] = opacity.map((share) => [...rgbOf(color), share * light]);
      return ends.flatMap(([[x, y, z], topZ]) => [x, y, z, ...low, x, y, topZ, ...high]);
    }),
  );
}

/** Quads on the graphics card, with the program that draws them. */
export function quadsOn(gl: WebGL2RenderingContext, shaders: Shaders) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, shaders.vertex],
    [gl.FRAGMENT_SHADER, shaders.fragment],
  ] as const) {
    const shader = gl.createShader(type)!;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost()) {
    throw new Error(`The 3D view cannot be drawn: ${gl.getProgramInfoLog(program)}`);
  }

  const [layout, cornerBuffer, orderBuffer] = [gl.createVertexArray(), gl.createBuffer(), gl.createBuffer()];
  const stride = strideOf(shaders);
  let loaded: Float32Array | undefined;

  function load(corners: Float32Array) {
    gl.bindBuffer(gl.ARRAY_BUFFER, cornerBuffer);
    gl.bufferData(gl.ARRAY_BUFFER, corners, gl.STATIC_DRAW);
    let offset = 0;
    for (const [name, size] of Object.entries(shaders.attributes)) {
      const at = gl.getAttribLocation(program, name);
      gl.enableVertexAttribArray(at);
      gl.vertexAttribPointer(at, size, gl.FLOAT, false, 4 * stride, 4 * offset);
      offset += size;
    }
    const order = new Uint32Array(countOf(corners)).map((_, i) => 4 * Math.floor(i / 6) + cornerOrder[i % 6]);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, orderBuffer);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, order, gl.STATIC_DRAW);
    loaded = corners;
  }
  const countOf = (corners: Float32Array) => (corners.length / stride / 4) * cornerOrder.length;

  return {
    /** The corners are sent again only when they are another array. */
    draw(corners: Float32Array, matrix: number[], uniforms: Record<string, number | [number, number]> = {}) {
      if (corners.length === 0) return;
      gl.useProgram(program);
      gl.bindVertexArray(layout);
      if (corners !== loaded) load(corners);
      gl.uniformMatrix4fv(gl.getUniformLocation(program, 'matrix'), false, matrix);
      for (const [name, value] of Object.entries(uniforms)) {
        const at = gl.getUniformLocation(program, name);
        if (typeof value === 'number') gl.uniform1f(at, value);
        else gl.uniform2fv(at, value);
      }
      gl.drawElements(gl.TRIANGLES, countOf(corners), gl.UNSIGNED_INT, 0);
      gl.bindVertexArray(null);
    },
    free() {
      gl.deleteVertexArray(layout);
      gl.deleteBuffer(cornerBuffer);
      gl.deleteBuffer(orderBuffer);
      gl.deleteProgram(program);
    },
  };
}

function rgbOf(color: string): number[] {
  const code = parseInt(color.slice(1), 16);
  return [(code >> 16) / 255, ((code >> 8) & 255) / 255, (code & 255) / 255];
}
