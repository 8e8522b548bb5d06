package ttyboard.tui.pane;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ttyboard.testing.Vt;
import ttyboard.tui.term.Canvas;
import ttyboard.tui.term.Display;
import ttyboard.tui.term.Glyphs;
import ttyboard.tui.term.Palette;

class ScrollbackTest {
  private final Scrollback text = new Scrollback();

  private List<String> rows(int count) {
    Canvas canvas = new Canvas(12, count);
    canvas.fill(0);
    text.draw(canvas, false);
    Vt screen =
        new Vt(12, count)
            .feed(
                new Display(12, count, Palette.TRUE, Glyphs.UNICODE)
                    .update(canvas, Integer.MAX_VALUE));
    return IntStream.range(0, count).mapToObj(row -> screen.row(row).strip()).toList();
  }

  @Test
  void aLongLineBreaksBetweenWordsAndALongWordAnywhere() {
    text.addLine("Numbers are in hex as in 0123456789abcdef");
    assertThat(rows(4)).containsExactly("Numbers are", "in hex as in", "0123456789ab", "cdef");
  }

  @Test
  void whatIsBeingReadStaysWhenWrappedLinesFollow() {
    text.addLine("one\ntwo\nthree");
    text.scroll(1);
    assertThat(rows(2)).containsExactly("one", "two");
    text.addLine("shorter shorter shorter");
    assertThat(rows(2)).containsExactly("one", "two");
  }
}
