package ttyboard.design.pong;

import java.util.Random;

/**
 * The rules. Lengths are pixels and speeds are pixels a frame. Everything is at least 30 pixels
 * across, so that it keeps its shape when a terminal shrinks the picture fifteen times.
 */
final class Game {
  static final int WIDTH = 640;
  static final int HEIGHT = 480;
  static final int WALL = 15;
  static final int BALL = 30;
  static final int WINNING_SCORE = 7;

  private static final int BAT_INSET = 29;
  private static final int PLAYER_SPEED = 8;
  private static final int COMPUTER_SPEED = 4;
  private static final int SERVE_SPEED = 5;
  private static final int TOP_SPEED = 13;
  private static final int STEEPEST = 8;
  private static final int SERVE_FRAMES = 45;
  private static final int VICTORY_FRAMES = 180;

  /** How far the ball's centre may be from a bat's, up or down, and still hit it. */
  private static final int REACH = (Bat.HEIGHT + BALL) / 2;

  /** With each hit the computer's aim gets this much worse, so that no rally lasts for ever. */
  private static final int TIRING = 7;

  private final Bat left = new Bat(BAT_INSET);
  private final Bat right = new Bat(WIDTH - 1 - BAT_INSET);

  /** Seeded, since a run depends on its inputs alone. */
  private final Random random = new Random(1972);

  private boolean playerIn;
  private boolean paused;
  private int ballX;
  private int ballY;
  private int speedX;
  private int speedY;
  private int rally;
  private int waitFrames;

  /** Where on its bat the computer means to meet the ball, from the centre. */
  private int aim;

  Game() {
    serve(1);
    waitFrames = 0;
  }

  Bat left() {
    return left;
  }

  Bat right() {
    return right;
  }

  int ballX() {
    return ballX;
  }

  int ballY() {
    return ballY;
  }

  int rally() {
    return rally;
  }

  boolean paused() {
    return paused;
  }

  boolean over() {
    return Math.max(left.score(), right.score()) == WINNING_SCORE;
  }

  void startOrPause() {
    if (playerIn) {
      paused = !paused;
    } else {
      newGame(true);
    }
  }

  /** Plays one frame. Steering, -1 for up or 1 for down, takes the left bat from the computer. */
  void step(int steering) {
    if (steering != 0 && !playerIn) {
      newGame(true);
    }
    if (paused) {
      return;
    }
    if (playerIn) {
      left.move(steering * PLAYER_SPEED);
    } else {
      playByComputer(left);
    }
    playByComputer(right);
    if (waitFrames == 0) {
      moveBall();
    } else if (--waitFrames == 0 && over()) {
      newGame(false);
    }
  }

  private void newGame(boolean withPlayer) {
    playerIn = withPlayer;
    left.setScore(0);
    right.setScore(0);
    serve(1);
  }

  private void serve(int direction) {
    ballX = WIDTH / 2;
    ballY = HEIGHT / 2;
    speedX = direction * SERVE_SPEED;
    speedY = (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(3));
    rally = 0;
    aim = 0;
    waitFrames = over() ? VICTORY_FRAMES : SERVE_FRAMES;
  }

  /** It follows the ball and does not foresee it, so a steep, fast return beats it. */
  private void playByComputer(Bat bat) {
    if (waitFrames == 0 && bat == receiver()) {
      bat.moveTowards(ballY - aim, COMPUTER_SPEED);
    } else {
      bat.moveTowards(HEIGHT / 2, COMPUTER_SPEED / 2);
    }
  }

  private Bat receiver() {
    return speedX < 0 ? left : right;
  }

  private void moveBall() {
    ballX += speedX;
    ballY += speedY;
    int margin = WALL + BALL / 2;
    if (ballY < margin || ballY > HEIGHT - margin) {
      ballY = 2 * (speedY < 0 ? margin : HEIGHT - margin) - ballY;
      speedY = -speedY;
    }
    Bat bat = receiver();
    int direction = Integer.signum(speedX);
    int gap = (bat.x() - ballX) * direction;
    if (gap >= 0 && gap <= (Bat.WIDTH + BALL) / 2 && Math.abs(ballY - bat.y()) <= REACH) {
      rally++;
      speedX = -direction * Math.min(SERVE_SPEED + (rally + 1) / 2, TOP_SPEED);
      speedY = (ballY - bat.y()) * STEEPEST / REACH;
      int spread = REACH / 2 + rally * TIRING;
      aim = random.nextInt(2 * spread + 1) - spread;
    } else if (Math.abs(ballX - WIDTH / 2) > (WIDTH + BALL) / 2) {
      Bat winner = bat == left ? right : left;
      winner.setScore(winner.score() + 1);
      serve(direction);
    }
  }
}
