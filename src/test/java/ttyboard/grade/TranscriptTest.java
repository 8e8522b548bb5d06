package ttyboard.grade;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import ttyboard.script.Script;

class TranscriptTest {
  private final Transcript transcript =
      new Transcript(
          Script.parseForMarking(
                  "test \"a\" 2\ntest \"b\" 3\ntest \"c\"", "s", Path.of(""), Path.of(""))
              .tests());

  private void hear(WorkerEvent.Kind kind, String text) {
    transcript.hear(new WorkerEvent(kind, text).line().strip());
  }

  @Test
  void theTestsThatPassedBeforeTheEndKeepTheirPoints() {
    hear(WorkerEvent.Kind.BUILT, "");
    hear(WorkerEvent.Kind.PASSED, "");
    transcript.lose("crashed " + transcript.stage());
    Marks marks = transcript.marks(new Submission("s", Path.of("s")));
    assertThat(marks.points()).isEqualTo("2");
    assertThat(marks.reason()).isEqualTo("crashed in the test \"b\"");
  }

  @Test
  void whatADesignPrintsIsNeverAnEvent() {
    hear(WorkerEvent.Kind.BUILT, "");
    hear(WorkerEvent.Kind.LOG, "\n" + new WorkerEvent(WorkerEvent.Kind.PASSED, "").line());
    assertThat(transcript.stage()).isEqualTo("in the test \"a\"");
  }
}
