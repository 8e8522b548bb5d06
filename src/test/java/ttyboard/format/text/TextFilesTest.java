package ttyboard.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ttyboard.format.InputFiles;

class TextFilesTest {
  private static final String TEXT = "caption \"你好\"\n\nwait 1s\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "GBK,false"
  })
  void everyEncodingAndLineEndReadsTheSame(String charset, boolean mark) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String saved = (mark ? "\ufeff" : "") + TEXT.replace("\n", end);
      assertThat(TextFiles.decode(saved.getBytes(Charset.forName(charset)), "a")).isEqualTo(TEXT);
    }
  }

  @Test
  void anUnknownCodePageIsRefusedWithItsLine() {
    byte[] latin = "one\r\ntwo\r\ncafé\r\n".getBytes(ISO_8859_1);
    assertThatThrownBy(() -> TextFiles.decode(latin, "a.script"))
        .hasMessage("a.script:3: is not UTF-8, UTF-16 or GBK text; save it as UTF-8");
  }

  @Test
  void binaryIsNotText() {
    assertThatThrownBy(() -> TextFiles.decode(new byte[8], "a")).hasMessageContaining("binary");
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    assertThatThrownBy(() -> TextFiles.read(folder))
        .hasMessageEndingWith("is a folder, not a file");
    Path file = folder.resolve("a");
    assertThatThrownBy(() -> TextFiles.read(file)).hasMessage(file + ": no such file or folder");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(InputFiles.MAX_BYTES + 1L);
    }
    assertThatThrownBy(() -> TextFiles.read(file)).hasMessageEndingWith("limit of 128 MiB");
  }
}
