package ttyboard.logic;

/** A first-in, first-out queue of bytes. It takes memory only as it fills. */
public final class ByteFifo {
  private final int depth;
  private byte[] ring = new byte[16];
  private int head;
  private int size;

  public ByteFifo(int depth) {
    this.depth = depth;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** Adds a byte, or drops it and returns false if the queue is full. */
  public boolean add(int data) {
    if (size == depth) {
      return false;
    }
    if (size == ring.length) {
      byte[] larger = new byte[2 * size];
      System.arraycopy(ring, head, larger, 0, size - head);
      System.arraycopy(ring, 0, larger, size - head, head);
      ring = larger;
      head = 0;
    }
    ring[(head + size++) % ring.length] = (byte) data;
    return true;
  }

  /** The oldest byte, or -1 if there is none. */
  public int peek() {
    return size == 0 ? -1 : ring[head] & 0xff;
  }

  /** Takes the oldest byte, or returns -1 if there is none. */
  public int remove() {
    int data = peek();
    if (data >= 0) {
      head = (head + 1) % ring.length;
      size--;
    }
    return data;
  }

  public void clear() {
    size = 0;
  }
}
