package ttyboard.verilog.ip;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.HashMap;
import java.util.Map;
import ttyboard.format.BadInputException;
import ttyboard.format.TextFiles;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.Xml;

/**
 * An IP core's settings, under the names that its {@code .xci} gives them.
 *
 * @param kind as in {@code clk_wiz}
 * @param file the {@code .xci}, or the source that uses the core if there is none
 */
record Core(String module, String kind, Map<String, String> settings, Path file) {
  private static final String XML_KEY = "PARAM_VALUE.";
  private static final String JSON_KEY = "/ip_inst/parameters/component_parameters/";
  private static final String JSON_VALUE = "/0/value";
  private static final int MAX_BYTES = 16 << 20;

  /** Reads XML, as Vivado wrote up to 2022.1, or JSON. */
  static Core read(Path file) {
    String text = FileIndex.extension(file).equals("xcix") ? unpack(file) : TextFiles.read(file);
    Map<String, String> settings = new HashMap<>();
    String kind;
    if (text.stripLeading().startsWith("{")) {
      Map<String, String> values = Json.flatten(text, file);
      values.forEach(
          (path, value) -> {
            int end = path.length() - JSON_VALUE.length();
            if (path.startsWith(JSON_KEY) && path.endsWith(JSON_VALUE) && end > JSON_KEY.length()) {
              settings.put(path.substring(JSON_KEY.length(), end), value);
            }
          });
      String[] reference = values.getOrDefault("/ip_inst/component_reference", "").split(":");
      kind = reference.length > 2 ? reference[2] : "";
    } else {
      Xml document = Xml.parse(text, file);
      for (Xml value : document.all("configurableElementValue")) {
        String key = value.attribute("referenceId");
        if (key.startsWith(XML_KEY)) {
          settings.put(key.substring(XML_KEY.length()), value.text().toString().strip());
        }
      }
      kind =
          document.all("componentRef").stream()
              .map(r -> r.attribute("name"))
              .findFirst()
              .orElse("");
    }
    if (kind.isEmpty()) {
      throw BadInputException.in(file, "is not an IP core's .xci: it names no component");
    }
    return new Core(FileIndex.stem(file), kind, settings, file);
  }

  /** A core container is a zip of the core's folder. */
  private static String unpack(Path file) {
    String name = FileIndex.stem(file);
    try (FileSystem zip = FileSystems.newFileSystem(file);
        InputStream in = Files.newInputStream(zip.getPath(name, name + ".xci"))) {
      return TextFiles.decode(in.readNBytes(MAX_BYTES), file.toString());
    } catch (IOException | ProviderNotFoundException e) {
      throw BadInputException.in(file, "is damaged: it is not a zip that holds " + name + ".xci");
    }
  }

  String text(String key, String otherwise) {
    return settings.getOrDefault(key, otherwise);
  }

  boolean is(String key, String value) {
    return text(key, "").equalsIgnoreCase(value);
  }

  boolean on(String key) {
    return is(key, "true");
  }

  /** A port's name, which goes into Verilog and so must be a plain word. */
  String name(String key, String otherwise) {
    String name = text(key, otherwise);
    if (!name.matches("[A-Za-z_]\\w*")) {
      throw wrong(key, "a port name");
    }
    return name;
  }

  int integer(String key, int otherwise, int least, int most) {
    return (int) real(key, otherwise, least, most);
  }

  double real(String key, double otherwise, double least, double most) {
    String value = text(key, "");
    double number = value.matches("-?\\d+(\\.\\d*)?") ? Double.parseDouble(value) : Double.NaN;
    if (!value.isEmpty() && !(number >= least && number <= most)) {
      throw wrong(key, "a number from " + Model.decimal(least) + " to " + Model.decimal(most));
    }
    return value.isEmpty() ? otherwise : number;
  }

  BigInteger word(String key, int radix, int otherwise) {
    try {
      return new BigInteger(text(key, Integer.toString(otherwise)), radix).abs();
    } catch (NumberFormatException e) {
      throw wrong(key, "a number in base " + radix);
    }
  }

  BadInputException wrong(String key, String wanted) {
    return BadInputException.in(file, key + " is '" + text(key, "") + "' and should be " + wanted);
  }

  BadInputException unsupported(String feature) {
    return BadInputException.in(file, module + " uses " + feature + ", which is not modelled");
  }
}
