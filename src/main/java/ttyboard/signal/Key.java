package ttyboard.signal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The 104 keys of a US keyboard, with their codes in scan code set 2 and what is printed on them.
 */
public enum Key {
  ESC(0x76),
  DIGIT1(0x16, "1!"),
  DIGIT2(0x1e, "2@"),
  DIGIT3(0x26, "3#"),
  DIGIT4(0x25, "4$"),
  DIGIT5(0x2e, "5%"),
  DIGIT6(0x36, "6^"),
  DIGIT7(0x3d, "7&"),
  DIGIT8(0x3e, "8*"),
  DIGIT9(0x46, "9("),
  DIGIT0(0x45, "0)"),
  MINUS(0x4e, "-_"),
  EQUAL(0x55, "=+"),
  BACKSPACE(0x66),
  TAB(0x0d),
  Q(0x15, "qQ"),
  W(0x1d, "wW"),
  E(0x24, "eE"),
  R(0x2d, "rR"),
  T(0x2c, "tT"),
  Y(0x35, "yY"),
  U(0x3c, "uU"),
  I(0x43, "iI"),
  O(0x44, "oO"),
  P(0x4d, "pP"),
  LEFTBRACE(0x54, "[{"),
  RIGHTBRACE(0x5b, "]}"),
  ENTER(0x5a),
  LEFTCTRL(0x14),
  A(0x1c, "aA"),
  S(0x1b, "sS"),
  D(0x23, "dD"),
  F(0x2b, "fF"),
  G(0x34, "gG"),
  H(0x33, "hH"),
  J(0x3b, "jJ"),
  K(0x42, "kK"),
  L(0x4b, "lL"),
  SEMICOLON(0x4c, ";:"),
  APOSTROPHE(0x52, "'\""),
  GRAVE(0x0e, "`~"),
  LEFTSHIFT(0x12),
  BACKSLASH(0x5d, "\\|"),
  Z(0x1a, "zZ"),
  X(0x22, "xX"),
  C(0x21, "cC"),
  V(0x2a, "vV"),
  B(0x32, "bB"),
  N(0x31, "nN"),
  M(0x3a, "mM"),
  COMMA(0x41, ",<"),
  DOT(0x49, ".>"),
  SLASH(0x4a, "/?"),
  RIGHTSHIFT(0x59),
  KPASTERISK(0x7c, "**"),
  LEFTALT(0x11),
  SPACE(0x29, "  "),
  CAPSLOCK(0x58),
  F1(0x05),
  F2(0x06),
  F3(0x04),
  F4(0x0c),
  F5(0x03),
  F6(0x0b),
  F7(0x83),
  F8(0x0a),
  F9(0x01),
  F10(0x09),
  NUMLOCK(0x77),
  SCROLLLOCK(0x7e),
  KP7(0x6c, "77"),
  KP8(0x75, "88"),
  KP9(0x7d, "99"),
  KPMINUS(0x7b, "--"),
  KP4(0x6b, "44"),
  KP5(0x73, "55"),
  KP6(0x74, "66"),
  KPPLUS(0x79, "++"),
  KP1(0x69, "11"),
  KP2(0x72, "22"),
  KP3(0x7a, "33"),
  KP0(0x70, "00"),
  KPDOT(0x71, ".."),
  F11(0x78),
  F12(0x07),
  KPENTER(0xe05a),
  RIGHTCTRL(0xe014),
  KPSLASH(0xe04a, "//"),
  RIGHTALT(0xe011),
  HOME(0xe06c),
  UP(0xe075),
  PAGEUP(0xe07d),
  LEFT(0xe06b),
  RIGHT(0xe074),
  END(0xe069),
  DOWN(0xe072),
  PAGEDOWN(0xe07a),
  INSERT(0xe070),
  DELETE(0xe071),
  LEFTMETA(0xe01f),
  RIGHTMETA(0xe027),
  COMPOSE(0xe02f),
  PRINTSCREEN(0xe07c),
  PAUSE(0xe177);

  /** Comes before the code of a key that the first PC keyboards did not have. */
  public static final int EXTENDED = 0xe0;

  /** Comes before the code of a key that is released. */
  public static final int BREAK = 0xf0;

  private static final Map<Integer, Key> BY_CODE =
      Arrays.stream(values()).collect(Collectors.toMap(Key::code, Function.identity()));

  private final int code;
  private final String legend;

  Key(int code) {
    this(code, "");
  }

  Key(int code, String legend) {
    this.code = code;
    this.legend = legend;
  }

  /** The key with this {@link #code}, if there is one. */
  public static @Nullable Key withCode(int code) {
    return BY_CODE.get(code);
  }

  /** The last byte of the make code, with its prefix above it: {@code 0x1c}, {@code 0xe075}. */
  public int code() {
    return code;
  }

  /** The name in scripts. */
  public String label() {
    return name().replace("DIGIT", "").toLowerCase(Locale.ROOT);
  }

  /** The printable character that the key makes, or 0. */
  public char character(boolean shifted) {
    return legend.isEmpty() ? 0 : legend.charAt(shifted ? 1 : 0);
  }

  public boolean modifier() {
    return switch (this) {
      case LEFTSHIFT, RIGHTSHIFT, LEFTCTRL, RIGHTCTRL, LEFTALT, RIGHTALT, LEFTMETA, RIGHTMETA ->
          true;
      default -> false;
    };
  }

  public int[] makeCode() {
    return switch (this) {
      case PRINTSCREEN -> new int[] {EXTENDED, 0x12, EXTENDED, 0x7c};
      case PAUSE -> new int[] {0xe1, 0x14, 0x77, 0xe1, BREAK, 0x14, BREAK, 0x77};
      default -> code > 0xff ? new int[] {EXTENDED, code & 0xff} : new int[] {code};
    };
  }

  public int[] breakCode() {
    return switch (this) {
      case PRINTSCREEN -> new int[] {EXTENDED, BREAK, 0x7c, EXTENDED, BREAK, 0x12};
      case PAUSE -> new int[0];
      default -> code > 0xff ? new int[] {EXTENDED, BREAK, code & 0xff} : new int[] {BREAK, code};
    };
  }
}
