package ttyboard.design.pong;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GameTest {
  private static final int FIVE_MINUTES = 5 * 60 * 60;

  private final Game game = new Game();

  @Test
  void aPlayerWhoFollowsTheBallWins() {
    playOut(() -> Integer.signum((game.ballY() - game.left().y()) / 25));
    assertThat(game.left().score()).isEqualTo(7);
  }

  @Test
  void aPlayerWhoStaysInACornerLosesAndTheComputerTakesOverAgain() {
    playOut(() -> -1);
    assertThat(game.right().score()).isEqualTo(7);
    IntStream.range(0, 300).forEach(frame -> game.step(0));
    assertThat(game.right().score()).isZero();
    assertThat(game.left().y()).isGreaterThan(100);
  }

  private void playOut(IntSupplier steering) {
    game.startOrPause();
    for (int frame = 0; frame < FIVE_MINUTES && !game.over(); frame++) {
      game.step(steering.getAsInt());
      assertThat(game.ballY()).isBetween(30, 450);
    }
  }
}
