package ttyboard.script;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import ttyboard.board.Chord;
import ttyboard.board.Controls;
import ttyboard.board.Mouse;
import ttyboard.board.SerialFormat;
import ttyboard.format.BadInputException;
import ttyboard.signal.BitPattern;
import ttyboard.signal.BoardType;
import ttyboard.signal.Button;
import ttyboard.signal.Datasheet;
import ttyboard.signal.Radix;
import ttyboard.signal.Segments;
import ttyboard.signal.Time;
import ttyboard.signal.VideoMode;

/** The grammar of the script language, one line at a time. */
final class Parser {
  static final List<String> INPUTS =
      List.of(
          "type",
          "key",
          "send",
          "mouse",
          "switch",
          "switches",
          "button",
          "reset",
          "design",
          "restart",
          "cancel",
          "plug",
          "serial");
  static final List<String> COMMANDS =
      Stream.concat(
              Stream.of(
                  "test",
                  "wait",
                  "expect",
                  "print",
                  "press",
                  "screenshot",
                  "caption",
                  "view",
                  "magnify",
                  "focus",
                  "watch",
                  "pause",
                  "at"),
              INPUTS.stream())
          .toList();
  static final List<String> CHECKS =
      List.of("serial", "text", "digits", "leds", "mode", "pixel", "screen", "signal");

  private static final Span EXPECT_WITHIN = Span.of(Time.SECOND);
  private static final Span HALT_WITHIN = Span.of(10 * Time.SECOND);
  private static final Span PRESS = Span.of(Controls.PRESS);
  private static final int FARTHEST = 100_000;

  private final PictureFiles pictures;
  private final Collection<String> designs;
  private final Set<String> tests = new HashSet<>();

  /**
   * @param designs none if the script may not change the design
   */
  Parser(PictureFiles pictures, Collection<String> designs) {
    this.pictures = pictures;
    this.designs = designs;
  }

  List<Command> line(Words words) {
    if (words.atEnd()) {
      return List.of();
    }
    String name = words.oneOf("command", COMMANDS);
    List<Command> commands =
        switch (name) {
          case "test" -> List.of(test(words));
          case "wait" -> List.of(waiting(words));
          case "expect" ->
              List.of(new Command.Expect(check(words), option(words, "within", EXPECT_WITHIN)));
          case "print" -> List.of(print(words));
          case "watch" -> List.of(new Command.Watch(signal(words)));
          case "pause" -> List.of(new Command.Pause());
          case "press" -> press(words);
          case "screenshot" -> List.of(pictures.screenshot(words.name("a file name")));
          case "caption" -> List.of(new Command.Caption(words.string().text()));
          case "view" -> List.of(new Command.SetView(words.oneOf("view", Datasheet.View.values())));
          case "magnify" -> List.of(magnify(words));
          case "focus" ->
              List.of(new Command.SetFocus(words.oneOf("focus", Datasheet.Focus.values())));
          case "at" -> at(words);
          case "type" -> typing(words);
          default -> doing(inputs(name, words), true);
        };
    words.end();
    return commands;
  }

  private static List<Command> doing(List<Input> inputs, boolean awaited) {
    return inputs.stream().<Command>map(input -> new Command.Do(input, awaited)).toList();
  }

  private Command test(Words words) {
    String name = words.string().text();
    if (name.isBlank() || !tests.add(name)) {
      throw new BadInputException("each test needs a name of its own");
    }
    String points = words.atEnd() ? "1" : words.word("points");
    if (!points.matches("\\d{1,6}(\\.\\d{1,3})?")) {
      throw new BadInputException("'" + points + "' is not a number of points, such as 2 or 0.5");
    }
    return new Command.StartTest(name, new BigDecimal(points));
  }

  private Input design(Words words) {
    if (designs.isEmpty()) {
      throw new BadInputException("design would put a built-in design in the submission's place");
    }
    return new Input.LoadDesign(words.oneOf("design", designs));
  }

  private List<Command> at(Words words) {
    List<Command> commands = new ArrayList<>();
    commands.add(new Command.WaitUntil(words.span()));
    commands.addAll(doing(inputs(words.oneOf("input", INPUTS), words), false));
    return commands;
  }

  private static String signal(Words words) {
    return words.name("a signal's name, such as cpu.pc,");
  }

  private static Command print(Words words) {
    List<String> readings =
        Stream.concat(
                Arrays.stream(Command.Reading.values()).map(Words::label), Stream.of("signal"))
            .toList();
    int reading = readings.indexOf(words.oneOf("reading", readings));
    return reading < Command.Reading.values().length
        ? new Command.Print(Command.Reading.values()[reading])
        : new Command.PrintSignal(
            signal(words), words.atEnd() ? Radix.HEX : words.oneOf("form", Radix.values()));
  }

  private static Command magnify(Words words) {
    if (words.peek().equals("off")) {
      words.oneOf("word", List.of("off"));
      return new Command.Magnify(null);
    }
    int x = words.number("a pixel's column, or off,", 0, FARTHEST);
    return new Command.Magnify(
        new ScriptOutput.Spot(x, words.number("a pixel's row", 0, FARTHEST)));
  }

  private static Command waiting(Words words) {
    String next = words.peek();
    if (next.isEmpty() || !Character.isLetter(next.charAt(0))) {
      return new Command.Wait(words.span());
    }
    return words.either("halt", "until")
        ? new Command.WaitHalt(option(words, "within", HALT_WITHIN))
        : new Command.WaitUntil(words.span());
  }

  private static Span option(Words words, String keyword, Span otherwise) {
    if (words.atEnd()) {
      return otherwise;
    }
    words.oneOf("word", List.of(keyword));
    return words.span();
  }

  private static List<Command> press(Words words) {
    String button = button(words);
    return List.of(
        new Command.Do(new Input.SetButton(button, true), true),
        new Command.Wait(option(words, "for", PRESS)),
        new Command.Do(new Input.SetButton(button, false), true),
        new Command.Wait(PRESS));
  }

  private static String button(Words words) {
    return words.peek().matches("key(0|[1-9]\\d?)")
        ? words.word("a button")
        : words.oneOf(
            "button",
            Stream.concat(
                    Arrays.stream(Button.values()).map(Button::label), Stream.of("key0", "key1"))
                .toList());
  }

  private static Input serial(Words words) {
    SerialFormat format =
        SerialFormat.DEFAULT.withBaud(
            words.number("a baud rate", SerialFormat.MIN_BAUD, SerialFormat.MAX_BAUD));
    String frame = words.atEnd() ? format.frame() : words.word("a frame");
    return new Input.SetSerial(
        format
            .withFrame(frame)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "'" + frame + "' is no frame; give " + SerialFormat.FRAME_RULE)));
  }

  private List<Input> inputs(String name, Words words) {
    if (name.equals("mouse")) {
      return mouse(words);
    }
    return List.of(
        switch (name) {
          case "type" -> type(words.string().text());
          case "key" -> key(words);
          case "send" -> new Input.Send(words.string().bytes());
          case "switch" ->
              new Input.SetSwitch(
                  words.number("a switch number", 0, BoardType.MAX_LIGHTS - 1),
                  words.either("on", "off"));
          case "switches" ->
              new Input.SetSwitches(words.number("a bit for each switch", 0, Integer.MAX_VALUE));
          case "plug" -> new Input.Plug(words.either("keyboard", "mouse"));
          case "serial" -> serial(words);
          case "button" -> {
            boolean down = words.either("down", "up");
            yield new Input.SetButton(button(words), down);
          }
          case "cancel" ->
              words.either("paste", "repeat") ? new Input.CancelPaste() : new Input.CancelRepeat();
          case "design" -> design(words);
          case "restart" -> new Input.Restart();
          default -> new Input.Reset();
        });
  }

  /** With {@code every}, a pause follows each character, as when a person types. */
  private static List<Command> typing(Words words) {
    String text = words.string().text();
    Command whole = new Command.Do(type(text), true);
    if (words.atEnd()) {
      return List.of(whole);
    }
    Command pause = new Command.Wait(option(words, "every", PRESS));
    return text.replace("\r\n", "\n")
        .chars()
        .mapToObj(character -> new Command.Do(new Input.Type(Character.toString(character)), true))
        .flatMap(key -> Stream.of(key, pause))
        .toList();
  }

  private static Input type(String text) {
    for (int character : text.codePoints().toArray()) {
      if (Chord.typing(character) == null) {
        throw new BadInputException(
            "no key of a US keyboard makes '"
                + Character.toString(character)
                + "'; use send to put it on the serial port");
      }
    }
    return new Input.Type(text);
  }

  /** {@code key down} alone taps the arrow key; with a key after it, it holds that key. */
  private static Input key(Words words) {
    String first = words.name("a key, such as a, enter or ctrl+c,");
    if (words.atEnd()) {
      return new Input.TapKey(KeyNames.chord(first));
    }
    boolean down = new Words(first).either("down", "up");
    return new Input.MoveKey(KeyNames.chord(words.name("a key")), down);
  }

  private static List<Input> mouse(Words words) {
    String action = words.oneOf("mouse action", List.of("move", "click", "down", "up"));
    if (action.equals("move")) {
      int x = words.number("a distance", -FARTHEST, FARTHEST);
      return List.of(new Input.MoveMouse(x, words.number("a distance", -FARTHEST, FARTHEST)));
    }
    Mouse.Button button = words.oneOf("mouse button", Mouse.Button.values());
    return action.equals("click")
        ? List.of(new Input.SetMouseButton(button, true), new Input.SetMouseButton(button, false))
        : List.of(new Input.SetMouseButton(button, action.equals("down")));
  }

  /** The monitor may measure any size and rate. */
  private static String mode(Words words) {
    if (words.peek().matches("[1-9]\\d{0,3}x[1-9]\\d{0,3}@[1-9]\\d{0,2}")) {
      return words.word("a mode");
    }
    return words.oneOf(
        "mode",
        Stream.concat(VideoMode.COMMON.stream().map(VideoMode::name), Stream.of(Observer.NO_MODE))
            .toList());
  }

  private Check check(Words words) {
    return switch (words.oneOf("check", CHECKS)) {
      case "serial" -> new Check.Serial(words.string().bytes());
      case "text" -> new Check.Text(words.string().text());
      case "digits" -> new Check.Digits(shapes(words.string().text()));
      case "leds" -> new Check.Leds(leds(words));
      case "mode" -> new Check.Mode(mode(words));
      case "signal" -> new Check.Signal(signal(words), SignalValues.checked(words.word("a value")));
      case "pixel" ->
          new Check.Pixel(
              words.number("x", 0, FARTHEST), words.number("y", 0, FARTHEST), words.color());
      default -> pictures.screen(words.name("a file name"));
    };
  }

  private static BitPattern leds(Words words) {
    BitPattern lit = words.bits("a bit for each LED");
    if (lit.width() > BoardType.MAX_LIGHTS) {
      throw new BadInputException("no board has over " + BoardType.MAX_LIGHTS + " LEDs");
    }
    return lit;
  }

  /** The characters stand on the right, with dark digits to their left. */
  private static int[] shapes(String text) {
    List<Integer> shapes = new ArrayList<>();
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character != '.') {
        if (Segments.of(character) < 0) {
          throw new BadInputException("seven segments cannot show '" + character + "'");
        }
        shapes.add(0, Segments.of(character));
      } else if (shapes.isEmpty() || (shapes.get(0) & Segments.POINT) != 0) {
        shapes.add(0, Segments.POINT);
      } else {
        shapes.set(0, shapes.get(0) | Segments.POINT);
      }
      if (shapes.size() > BoardType.MAX_DIGITS) {
        throw new BadInputException("no board has over " + BoardType.MAX_DIGITS + " digits");
      }
    }
    int[] all = new int[BoardType.MAX_DIGITS];
    for (int digit = 0; digit < shapes.size(); digit++) {
      all[digit] = shapes.get(digit);
    }
    return all;
  }
}
