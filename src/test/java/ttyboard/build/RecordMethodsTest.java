package ttyboard.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The tests' own records are not rewritten, so the JDK says what each method should give. */
class RecordMethodsTest {
  record All(
      boolean z, char c, byte b, short s, int i, float f, long j, double d, String t, int[] a) {
    @Override
    public String toString() {
      return "all";
    }
  }

  private static final List<Object> SOME =
      List.of(true, 'c', (byte) -1, (short) -2, 3, 0f, 1L << 40, Double.NaN, "t", new int[0]);
  private static final Object[] OTHERS = {
    false, 'd', (byte) 1, (short) 2, -3, -0f, 1L << 41, 0.0, null, new int[0]
  };

  @Test
  void bothMethodsGiveWhatTheLinkedOnesDo() throws IOException, ReflectiveOperationException {
    byte[] bytes;
    try (InputStream in = All.class.getResourceAsStream("RecordMethodsTest$All.class")) {
      bytes = RecordMethods.rewritten(in.readAllBytes());
    }
    assertThat(new String(bytes, ISO_8859_1)).doesNotContain("ObjectMethods");
    assertThat(RecordMethods.rewritten(bytes)).isEqualTo(bytes);
    List<Object> linked = samples(All.class);
    List<Object> plain =
        samples(
            new ClassLoader() {
              Class<?> define() {
                return defineClass(null, bytes, 0, bytes.length);
              }
            }.define());
    for (int i = 0; i < linked.size(); i++) {
      assertThat(plain.get(i).hashCode()).isEqualTo(linked.get(i).hashCode());
      assertThat(plain.get(i)).isNotEqualTo(null).isNotEqualTo(linked.get(i));
      for (int k = 0; k < linked.size(); k++) {
        assertThat(plain.get(i).equals(plain.get(k)))
            .isEqualTo(linked.get(i).equals(linked.get(k)));
      }
    }
  }

  /** Two that are alike, and for each field one that differs in it. */
  private static List<Object> samples(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    List<Object> samples = new ArrayList<>();
    for (int field = -2; field < OTHERS.length; field++) {
      Object[] values = SOME.toArray();
      if (field >= 0) {
        values[field] = OTHERS[field];
      }
      samples.add(constructor.newInstance(values));
    }
    return samples;
  }
}
