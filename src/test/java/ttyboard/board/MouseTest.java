package ttyboard.board;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import ttyboard.testing.WiredDesign;

class MouseTest {
  private final Board board = new Board(WiredDesign.DATASHEET, BenchSetup.DEFAULT);
  private final Mouse mouse = board.mouse;
  private final Host host = new Host(board, board.pins.mouse);

  @Test
  void reportsOnlyOnceEnabled() {
    mouse.move(1, 1);
    assertThat(host.listen(200)).isEmpty();
    assertThat(mouse.idle()).isTrue();
    assertThat(host.command(0xf4)).isEqualTo("fa");
    mouse.move(10, -5);
    mouse.move(-1, 2);
    assertThat(host.listen(50)).isEqualTo("08 0a 05 38 ff fe");
  }

  @Test
  void aLongMoveTakesSeveralPackets() {
    host.command(0xf4);
    mouse.move(600, 0);
    assertThat(host.listen(50)).isEqualTo("08 c8 00 08 c8 00 08 c8 00");
  }

  @Test
  void buttonsAreInPacketsAndInTheStatus() {
    host.command(0xf4);
    mouse.set(Mouse.Button.LEFT, true);
    mouse.set(Mouse.Button.MIDDLE, true);
    assertThat(host.listen(100)).isEqualTo("09 00 00 0d 00 00");
    assertThat(host.command(0xe9)).isEqualTo("fa 26 02 64");
  }

  @Test
  void answersTheStandardCommands() {
    assertThat(host.command(0xff)).isEqualTo("fa aa 00");
    assertThat(host.command(0xf2)).isEqualTo("fa 00");
    assertThat(host.command(0xf3, 200, 0xe8, 3, 0xe7, 0xe9))
        .isEqualTo("fa fa fa fa fa fa 10 03 c8");
    assertThat(host.command(0xf6, 0xe9)).isEqualTo("fa fa 00 02 64");
    assertThat(host.command(0xee, 0x42, 0xec)).isEqualTo("fa 42 fa");
    assertThat(host.command(0x01)).isEqualTo("fe");
  }

  @Test
  void inRemoteModeTheHostAsksForEachPacket() {
    host.command(0xf0);
    mouse.move(3, 0);
    mouse.move(4, 0);
    assertThat(host.listen(50)).isEmpty();
    assertThat(host.command(0xeb, 0xeb)).isEqualTo("fa 08 07 00 fa 08 00 00");
  }
}
