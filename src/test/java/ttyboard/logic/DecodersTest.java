package ttyboard.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import ttyboard.signal.Key;
import ttyboard.signal.Pins;
import ttyboard.signal.Scheduler;
import ttyboard.signal.Time;

class DecodersTest {
  private final Scheduler scheduler = new Scheduler();
  private final Pins pins = new Pins();
  private final List<Keystroke> strokes = new ArrayList<>();
  private final List<MouseDecoder.Report> reports = new ArrayList<>();
  private final KeyboardDecoder decoder = new KeyboardDecoder(pins, scheduler, strokes::add);
  private final Ps2Device keyboard = new Ps2Device(pins.keyboard, scheduler, 12_500);
  private final Ps2Device mouse = new Ps2Device(pins.mouse, scheduler, 12_500);

  @BeforeEach
  void leaveReset() {
    pins.resetN.set(true);
  }

  @Test
  void modifiersShapeTheCharacter() {
    keyboard.send(0x1c, 0xf0, 0x1c);
    keyboard.send(0x59, 0x1c, 0xf0, 0x1c, 0x16, 0xf0, 0x16, 0xf0, 0x59);
    keyboard.send(0xe0, 0x14, 0x21, 0xf0, 0x21, 0xe0, 0xf0, 0x14);
    keyboard.send(0x11, 0x22, 0xf0, 0x22, 0xf0, 0x11, 0x5a);
    assertThat(typed()).isEqualTo("aA!\003\033x\r\n");
  }

  @Test
  void aPrefixTellsAnArrowFromTheKeypad() {
    keyboard.send(0xe0, 0x75, 0xe0, 0x75);
    assertThat(decoder.held(Key.UP)).isTrue();
    keyboard.send(0xe0, 0xf0, 0x75, 0x75);
    assertThat(decoder.held(Key.UP)).isFalse();
    assertThat(typed()).isEqualTo("\033[A\033[A8");
    assertThat(strokes).extracting(Keystroke::repeat).containsExactly(false, true, false);
  }

  @Test
  void pauseAndPrintScreenAreOneStrokeEach() {
    keyboard.send(0xe1, 0x14, 0x77, 0xe1, 0xf0, 0x14, 0xf0, 0x77, 0xe0, 0x12, 0xe0, 0x7c, 0x1c);
    assertThat(strokes)
        .extracting(Keystroke::key)
        .containsExactly(Key.PAUSE, Key.PRINTSCREEN, Key.A);
    assertThat(typed()).isEqualTo("a");
  }

  @Test
  void theMouseIsSwitchedOnAndItsPacketsAreSigned() {
    enableMouse();
    mouse.send(0x09, 0x0a, 0x05, 0x3a, 0xfa, 0x01);
    assertThat(reports)
        .containsExactly(
            new MouseDecoder.Report(10, -5, true, false, false),
            new MouseDecoder.Report(-6, 255, false, true, false));
  }

  @Test
  void aPacketThatLostAByteDoesNotSpoilTheNext() {
    enableMouse();
    mouse.send(0x08, 0x08);
    mouse.pause(8 * Time.MS);
    mouse.send(0x0c, 0x01, 0x00);
    assertThat(reports).containsExactly(new MouseDecoder.Report(1, 0, false, false, true));
  }

  private void enableMouse() {
    new MouseDecoder(pins, scheduler, reports::add);
    assertThat(mouse.receiveBits()).isEqualTo("0 00101111 01");
    mouse.send(0xfa);
  }

  private String typed() {
    return strokes.stream().map(Keystroke::sequence).collect(Collectors.joining());
  }
}
