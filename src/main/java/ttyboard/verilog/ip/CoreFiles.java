package ttyboard.verilog.ip;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ttyboard.format.BadInputException;
import ttyboard.format.text.TextFiles;
import ttyboard.verilog.project.FileIndex;
import ttyboard.verilog.project.Xml;
import ttyboard.verilog.source.SourceText;

/** Reads a core's settings: Vivado's {@code .xci} and {@code .xcix}, and ISE's {@code .xco}. */
final class CoreFiles {
  private static final String XML_KEY = "PARAM_VALUE.";
  private static final Pattern JSON_KEY =
      Pattern.compile("/ip_inst/parameters/component_parameters/([^/]+)/0/value");
  private static final Pattern XCO_LINE =
      Pattern.compile("(?i)(CSET|SELECT)\\s+([^\\s=]+)\\s*=?\\s*(.*)");
  private static final Pattern XCO_OTHER =
      Pattern.compile("(?i)|#.*|(SET|MISC|GENERATE|NEWPROJECT|SETPROJECT|EXECUTE|END)\\b.*");

  /** Before ISE 13, an {@code .xco} has only the core's title. */
  private static final Map<String, String> TITLES =
      Map.of(
          "Block_Memory_Generator",
          "blk_mem_gen",
          "Distributed_Memory_Generator",
          "dist_mem_gen",
          "Clocking_Wizard",
          "clk_wiz",
          "Fifo_Generator",
          "fifo_generator",
          "Binary_Counter",
          "c_counter_binary");

  private static final int MAX_BYTES = 16 << 20;

  private final Path file;
  private final Map<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private String kind = "";

  private CoreFiles(Path file) {
    this.file = file;
  }

  static CoreSettings read(Path file) {
    String extension = FileIndex.extension(file);
    CoreFiles reader = new CoreFiles(file);
    if (extension.equals("xco")) {
      reader.xco(SourceText.decode(SourceText.read(file)));
    } else {
      reader.xci(extension.equals("xcix") ? unpack(file) : TextFiles.readData(file));
    }
    if (reader.kind.isEmpty()) {
      throw BadInputException.in(
          file,
          "is not an IP core's ."
              + (extension.equals("xco") ? "xco" : "xci")
              + ": it names no component");
    }
    return new CoreSettings(FileIndex.stem(file), reader.kind, reader.settings, file);
  }

  /** XML, as Vivado wrote up to 2022.1, or JSON. */
  private void xci(String text) {
    if (text.stripLeading().startsWith("{")) {
      json(text);
      return;
    }
    Xml document = Xml.parse(text, file);
    for (Xml value : document.all("configurableElementValue")) {
      String key = value.attribute("referenceId");
      if (key.startsWith(XML_KEY)) {
        settings.put(key.substring(XML_KEY.length()), value.text().toString().strip());
      }
    }
    kind =
        document.all("componentRef").stream().map(r -> r.attribute("name")).findFirst().orElse("");
  }

  private void json(String text) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      for (JsonToken token = parser.nextToken();
          token != null && !parser.getParsingContext().inRoot();
          token = parser.nextToken()) {
        String path =
            token.isScalarValue() ? parser.getParsingContext().pathAsPointer().toString() : "";
        Matcher key = JSON_KEY.matcher(path);
        if (key.matches()) {
          settings.put(key.group(1), parser.getText());
        } else if (path.equals("/ip_inst/component_reference")) {
          kind = component(parser.getText());
        }
      }
    } catch (IOException e) {
      int line =
          e instanceof JsonProcessingException syntax && syntax.getLocation() != null
              ? syntax.getLocation().getLineNr()
              : 1;
      throw BadInputException.at(file, line, "is damaged: this is not well-formed JSON");
    }
  }

  private void xco(String text) {
    boolean whole = false;
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher line = XCO_LINE.matcher(lines.get(i));
      whole |= lines.get(i).equalsIgnoreCase("GENERATE");
      if (!line.matches()) {
        if (!XCO_OTHER.matcher(lines.get(i)).matches()) {
          throw BadInputException.at(
              file, i + 1, "is damaged: this is not a command of the CORE Generator");
        }
      } else if (line.group(1).equalsIgnoreCase("CSET")) {
        settings.put(line.group(2), line.group(3).replaceAll("^\"|\"$", ""));
      } else {
        String title = line.group(2);
        kind =
            line.group(3).contains(":")
                ? component(line.group(3))
                : TITLES.keySet().stream()
                    .filter(title::equalsIgnoreCase)
                    .findFirst()
                    .map(TITLES::get)
                    .orElse(title);
      }
    }
    if (!whole && !kind.isEmpty()) {
      throw BadInputException.in(file, "has no line GENERATE, so it may have been cut short");
    }
    // The first Block Memory Generators have one setting for both ports.
    for (String register : List.of("Primitives", "Core")) {
      Optional.ofNullable(settings.get("register_output_of_memory_" + register))
          .ifPresent(
              on ->
                  List.of("A", "B")
                      .forEach(
                          port ->
                              settings.putIfAbsent(
                                  "Register_Port" + port + "_Output_of_Memory_" + register, on)));
    }
  }

  /** The name in {@code xilinx.com:ip:clk_wiz:6.0}. */
  private static String component(String reference) {
    String[] parts = reference.split(":", -1);
    return parts.length > 2 ? parts[2] : "";
  }

  /** A core container is a zip of the core's folder. */
  private static String unpack(Path file) {
    String name = FileIndex.stem(file);
    try (FileSystem zip = FileSystems.newFileSystem(file);
        InputStream in = Files.newInputStream(zip.getPath(name, name + ".xci"))) {
      return TextFiles.decodeData(in.readNBytes(MAX_BYTES), file.toString());
    } catch (IOException | ProviderNotFoundException e) {
      throw BadInputException.in(file, "is damaged: it is not a zip that holds " + name + ".xci");
    }
  }
}
