import {
  BufferGeometry,
  Camera,
  DataTexture,
  DoubleSide,
  FloatType,
  LinearFilter,
  LineBasicMaterial,
  LineSegments,
  Matrix4,
  Mesh,
  PlaneGeometry,
  RedFormat,
  Scene,
  ShaderMaterial,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { COLOUR_STEPS } from './colour-scale.ts';
import { shareOf } from './layout.ts';
import { isSurface, type FieldPicture, type Rect } from './picture.ts';
import { FRAGMENT_SHADER, VERTEX_SHADER } from './shaders.ts';
import { surfaceSize, type SurfaceCamera } from './surface-camera.ts';

/** The surface has at most this many quads each way. Its colours keep every cell. */
const MOST_SEGMENTS = 256;
const CONTOUR_COUNT = 20;

/** The floor of a unit box. Its upright edge is drawn with the labels. */
const FLOOR = [
  [0, 0],
  [1, 0],
  [1, 0],
  [1, 1],
  [1, 1],
  [0, 1],
  [0, 1],
  [0, 0],
].map(([x, y]) => new Vector3(x - 0.5, y - 0.5, -0.5));

/** A map needs no camera: its corners are those of the canvas. */
const NO_CAMERA = new Camera();

/** Follows a projection onto `whole`, so that only `part` of it fills the canvas. */
function cropTo(part: Rect, whole: Rect): Matrix4 {
  const beyond = (start: 'left' | 'top', length: 'width' | 'height') =>
    (2 * (whole[start] - part[start]) + whole[length] - part[length]) / part[length];
  return new Matrix4()
    .makeScale(whole.width / part.width, whole.height / part.height, 1)
    .setPosition(beyond('left', 'width'), -beyond('top', 'height'), 0);
}

/** The WebGL part of a view. A new frame only uploads a texture; the mesh changes with the grid alone. */
export class FieldScene {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly view = new Camera();
  private readonly colours = new DataTexture(null, COLOUR_STEPS, 1);
  private readonly uniforms = {
    field: { value: new DataTexture() },
    colours: { value: this.colours },
    range: { value: new Vector2() },
    size: { value: new Vector3() },
    cut: { value: new Vector2() },
    isSurface: { value: false },
    contourCount: { value: 0 },
    lineWidth: { value: 1 },
  };
  private readonly mesh = new Mesh(
    new PlaneGeometry(),
    new ShaderMaterial({
      uniforms: this.uniforms,
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      side: DoubleSide,
    }),
  );
  private readonly floor = new LineSegments(
    new BufferGeometry().setFromPoints(FLOOR),
    new LineBasicMaterial(),
  );

  /** Throws when the canvas can have no WebGL context. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, alpha: true, antialias: true });
    this.colours.minFilter = this.colours.magFilter = LinearFilter;
    this.mesh.frustumCulled = false;
    this.scene.add(this.mesh, this.floor);
  }

  get isLost(): boolean {
    return this.renderer.getContext().isContextLost();
  }

  canDraw({ domain: { grid } }: FieldPicture): boolean {
    return !this.isLost && Math.max(grid.nx, grid.ny) <= this.renderer.capabilities.maxTextureSize;
  }

  /** Fills the canvas with the field, or with a part of it. */
  draw(
    picture: FieldPicture,
    field: Rect,
    pixelRatio: number,
    em: number,
    camera: SurfaceCamera,
    part = field,
  ): void {
    const { renderer, canvas, uniforms, view } = this;
    const {
      domain: { grid },
      data,
      colours,
      display: { cut, contours },
    } = picture;
    const [width, height] = [part.width, part.height].map((length) => Math.round(length * pixelRatio));
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    // Chromium can give a smaller buffer than was asked for, without a word, and stretches it over the canvas.
    const { drawingBufferWidth, drawingBufferHeight } = renderer.getContext();
    renderer.setViewport(0, 0, drawingBufferWidth, drawingBufferHeight);
    this.upload(picture);
    this.fitMesh(picture);
    uniforms.range.value.set(colours.range[0] - data.offset, colours.range[1] - data.offset);
    uniforms.size.value = surfaceSize(grid);
    uniforms.cut.value.set(
      cut?.axis === 'x' ? shareOf(grid, 'x', cut.at) : -1,
      cut?.axis === 'y' ? shareOf(grid, 'y', cut.at) : -1,
    );
    uniforms.isSurface.value = this.floor.visible = isSurface(picture);
    uniforms.contourCount.value = contours ? CONTOUR_COUNT : 0;
    uniforms.lineWidth.value = ((drawingBufferHeight / part.height) * em) / 14;
    this.floor.scale.copy(uniforms.size.value);
    this.floor.material.color.set(picture.palette.muted);
    view.copy(isSurface(picture) ? camera : NO_CAMERA).projectionMatrix.premultiply(cropTo(part, field));
    renderer.render(this.scene, view);
  }

  /** Gives the context back at once: a page may hold only a few, and the garbage collector is in no hurry. */
  dispose(): void {
    const { mesh, floor, renderer } = this;
    for (const resource of [
      mesh.geometry,
      mesh.material,
      floor.geometry,
      floor.material,
      this.colours,
      this.uniforms.field.value,
      renderer,
    ])
      resource.dispose();
    if (!this.isLost) renderer.forceContextLoss();
  }

  private upload({ domain: { grid }, data, colours }: FieldPicture): void {
    const { field } = this.uniforms;
    if (field.value.image.width !== grid.nx || field.value.image.height !== grid.ny) {
      field.value.dispose();
      field.value = new DataTexture(null, grid.nx, grid.ny, RedFormat, FloatType);
    }
    for (const [texture, values] of [
      [field.value, data.values],
      [this.colours, colours.table],
    ] as const) {
      if (texture.image.data === values) continue;
      texture.image.data = values;
      texture.needsUpdate = true;
    }
  }

  private fitMesh(picture: FieldPicture): void {
    const { nx, ny } = picture.domain.grid;
    const [across, along] = [nx, ny].map((cells) =>
      isSurface(picture) ? Math.min(2 * cells, MOST_SEGMENTS) : 1,
    );
    const { widthSegments, heightSegments } = this.mesh.geometry.parameters;
    if (widthSegments === across && heightSegments === along) return;
    this.mesh.geometry.dispose();
    this.mesh.geometry = new PlaneGeometry(1, 1, across, along);
  }
}
