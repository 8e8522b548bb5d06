package ttyboard.tui.term;

/** A rectangle of cells or of pixels. */
public record Rect(int x, int y, int width, int height) {
  public static final Rect NONE = new Rect(0, 0, 0, 0);

  public int right() {
    return x + width;
  }

  public int bottom() {
    return y + height;
  }

  public boolean empty() {
    return width <= 0 || height <= 0;
  }

  public boolean contains(int column, int row) {
    return column >= x && column < right() && row >= y && row < bottom();
  }

  /** A rectangle of this size in the middle of this one, and no larger than it. */
  public Rect centered(int innerWidth, int innerHeight) {
    int w = Math.min(width, innerWidth);
    int h = Math.min(height, innerHeight);
    return new Rect(x + (width - w) / 2, y + (height - h) / 2, w, h);
  }

  Rect within(Rect other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    return new Rect(
        left,
        top,
        Math.min(right(), other.right()) - left,
        Math.min(bottom(), other.bottom()) - top);
  }
}
