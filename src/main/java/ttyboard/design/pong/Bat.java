package ttyboard.design.pong;

/** One side of the game: a bat and its score. Positions are of its centre, in pixels. */
final class Bat {
  static final int WIDTH = 30;
  static final int HEIGHT = 104;

  private final int x;
  private int y = Game.HEIGHT / 2;
  private int score;

  Bat(int x) {
    this.x = x;
  }

  int x() {
    return x;
  }

  int y() {
    return y;
  }

  int score() {
    return score;
  }

  void setScore(int points) {
    score = points;
  }

  void move(int dy) {
    int margin = Game.WALL + HEIGHT / 2;
    y = Math.max(margin, Math.min(y + dy, Game.HEIGHT - margin));
  }

  void moveTowards(int target, int speed) {
    move(Math.max(-speed, Math.min(target - y, speed)));
  }
}
