/** The screen position of the picture's corner, and its pixels per point. */
interface View {
  x: number;
  y: number;
  scale: number;
}

const MARGIN = 16;
const LARGEST_FIT = 2.2;
const SMALLEST_SCALE = 0.02;
const LARGEST_SCALE = 10;
/** A press that moves less than this is a click. */
const DRAG_THRESHOLD = 4;

/** Zoom and pan. A picture fits its frame until the user moves it; then it stays as they left it. */
export class Viewport {
  private svg: SVGSVGElement | undefined;
  private subject = "";
  private readonly views = new Map<string, View>();

  constructor(private readonly frame: HTMLElement) {
    new ResizeObserver(() => {
      this.apply();
    }).observe(frame);
    frame.addEventListener("wheel", this.wheel.bind(this), { passive: false });
    frame.addEventListener("pointerdown", this.drag.bind(this));
  }

  /** Each subject (an automaton of a file) has its own view. */
  attach(svg: SVGSVGElement | undefined, subject: string): void {
    this.svg = svg;
    this.subject = subject;
    this.apply();
  }

  fit(): void {
    this.views.delete(this.subject);
    this.apply();
  }

  pan(right: number, down: number): void {
    const { x, y, scale } = this.view();
    this.move({ x: x + right, y: y + down, scale });
  }

  zoom(factor: number, aboutX = this.frame.clientWidth / 2, aboutY = this.frame.clientHeight / 2): void {
    const old = this.view();
    const scale = Math.min(LARGEST_SCALE, Math.max(SMALLEST_SCALE, old.scale * factor));
    const ratio = scale / old.scale;
    this.move({ x: aboutX - (aboutX - old.x) * ratio, y: aboutY - (aboutY - old.y) * ratio, scale });
  }

  /** Pans to an element that is out of sight. */
  bringIntoView(element: Element): void {
    const frame = this.frame.getBoundingClientRect();
    const box = element.getBoundingClientRect();
    const right =
      box.left < frame.left || box.right > frame.right ? frame.left + frame.right - box.left - box.right : 0;
    const down = box.top < frame.top || box.bottom > frame.bottom ? frame.top + frame.bottom - box.top - box.bottom : 0;
    if (right !== 0 || down !== 0) this.pan(right / 2, down / 2);
  }

  private view(): View {
    const kept = this.views.get(this.subject);
    if (kept || !this.svg) return kept ?? { x: 0, y: 0, scale: 1 };
    const { width, height } = this.svg.viewBox.baseVal;
    const { clientWidth, clientHeight } = this.frame;
    const fitting = Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height);
    const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_FIT, fitting));
    return { x: (clientWidth - width * scale) / 2, y: (clientHeight - height * scale) / 2, scale };
  }

  private move(view: View): void {
    if (!this.svg) return;
    this.views.set(this.subject, view);
    this.apply();
  }

  private apply(): void {
    if (!this.svg) return;
    const { x, y, scale } = this.view();
    const { width, height } = this.svg.viewBox.baseVal;
    // Lines are thickened in a small picture, where they would fade.
    this.svg.style.setProperty("--pen", String(Math.min(2.5, Math.max(1, 0.85 / scale))));
    const pixels = { left: x, top: y, width: width * scale, height: height * scale };
    for (const [name, value] of Object.entries(pixels)) this.svg.style.setProperty(name, `${String(value)}px`);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    // A pinch on a touchpad arrives as the wheel with Ctrl.
    if (event.ctrlKey || event.metaKey) {
      const { left, top } = this.frame.getBoundingClientRect();
      const amount = Math.max(-25, Math.min(25, event.deltaY));
      this.zoom(Math.exp(-amount / 100), event.clientX - left, event.clientY - top);
    } else {
      this.pan(-event.deltaX, -event.deltaY);
    }
  }

  private drag(press: PointerEvent): void {
    if (press.button !== 0 || !press.isPrimary) return;
    const released = new AbortController();
    const options = { signal: released.signal };
    let last = press;
    const follow = (event: PointerEvent): void => {
      if (event.pointerId !== press.pointerId) return;
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (last === press && Math.hypot(right, down) < DRAG_THRESHOLD) return;
      // Capturing also sends the closing click to the frame, not to the state that was dragged.
      this.frame.setPointerCapture(press.pointerId);
      this.pan(right, down);
      last = event;
    };
    addEventListener("pointermove", follow, options);
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, released.abort.bind(released), options);
  }
}
