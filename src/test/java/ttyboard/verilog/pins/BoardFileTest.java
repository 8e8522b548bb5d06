package ttyboard.verilog.pins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.format.BadInputException;
import ttyboard.signal.BoardType;
import ttyboard.signal.ColorDepth;
import ttyboard.testing.Cli;

class BoardFileTest {
  private static final String HEAD = "ttyboard-board 1\nname kit\nclock 50 = A1\n";

  /** A file of version 1, which every later release must read alike. */
  private static final String EVERY_KIND =
"""
ttyboard-board 1
name all   # a comment
title A kit with everything
part EP4CE6 10M08
clock 50 = A1 A2 as clk clk2
clock 12.5 = PIN_A3
switches low = B1 B2 as sw[1:0]
switches = B3
button up low = C1
buttons = C2, C3
reset = D1
leds blue low = E1 E2 as led as lamp
rgb-leds = F1 F2 F3
digit low = G1 G2 G3 G4 G5 G6 G7
segments = H1 H2 H3 H4 H5 H6 H7
point = H8
anodes low = J1 J2
red = K1 K2
green = K3
blue = K4
hsync = K5
vsync = K6
dac-clock = K7
dac-blank low = K8
ps2-clock = L1
ps2-data = L2
mouse-clock = L3
mouse-data = L4
uart-rx = M1
uart-tx = M2
high = N1
unused = N2
""";

  @Test
  void versionOneIsReadWhole() {
    BoardFile board = BoardReader.read(EVERY_KIND, "all.board");
    assertThat(board.type())
        .isEqualTo(
            new BoardType(
                "A kit with everything",
                3,
                0b011,
                List.of(
                    new BoardType.PushButton("up", true),
                    new BoardType.PushButton("key1", false),
                    new BoardType.PushButton("key2", false)),
                true,
                Collections.nCopies(2, new BoardType.Led("blue", true)),
                1,
                List.of(
                    new BoardType.DigitGroup(1, false, true, false),
                    new BoardType.DigitGroup(2, true, false, true)),
                new ColorDepth(2, 1, 1)));
    assertThat(board.oscillators()).containsExactly(50_000_000L, 12_500_000L);
    assertThat(board.dac() && board.resetHigh() && board.hasPart("EP4CE6E22C8")).isTrue();
    Map.of(
            "A2",
            new Pad(Group.CLK, 0),
            "A3",
            new Pad(Group.CLK, 1),
            "B3",
            new Pad(Group.SW, 2),
            "H8",
            new Pad(Group.SEG, 15),
            "J2",
            new Pad(Group.AN, 2),
            "L4",
            new Pad(Group.MOUSE_DATA, 0),
            "M1",
            new Pad(Group.UART_RX, 0))
        .forEach((pin, pad) -> assertThat(board.pins().get(pin)).as(pin).containsExactly(pad));
    assertThat(board.names().get(new PortBit("sw", 1))).containsExactly(new Pad(Group.SW, 0));
    assertThat(board.names().get(new PortBit("lamp", 1))).containsExactly(new Pad(Group.LED, 1));
  }

  @Test
  void theBoardOfTheBuiltInDesignsIsThatOfItsFile() {
    assertThat(BoardCatalog.named("Nexys-A7").type()).isEqualTo(BoardType.NEXYS4_DDR);
  }

  @Test
  void everyBundledBoardIsListedAndInTheManual() {
    assertThat(Cli.run("boards").out().lines().map(line -> line.split(" ")[0]))
        .containsExactlyElementsOf(BoardCatalog.NAMES);
    BoardCatalog.NAMES.forEach(
        name -> assertThat(Path.of("man/boards.md")).content().contains("`" + name + "`"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
led = B1            | did you mean 'leds'?
leds B1             | unknown colour
leds = A1           | the pin A1 is used twice
leds = B1 B2 as x y z | 2 pins, and names for 3
digit = B1 B2       | takes 7 to 8 pins
anodes = B1         | belongs after a line of segments
clock fast = B1     | a number of MHz
hsync low = B1      | does not take the word 'low'
""")
  void anErrorNamesTheLineAndTheCause(String line, String cause) {
    assertThatThrownBy(() -> BoardReader.read(HEAD + line, "kit.board"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("kit.board:4: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aLaterVersionIsRefused() {
    assertThatThrownBy(() -> BoardReader.read(HEAD.replace("board 1", "board 2"), "kit.board"))
        .hasMessageContaining("reads board files of version 1, not '2'");
  }
}
