package org.levee.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lays out maps, lists, text and numbers as JSON. A short value and a row of numbers each take one
 * line. A number that is not finite is written as text.
 */
final class JsonLayout {
  // A value of this weight fills about one line of 100 characters.
  private static final int MOST_INLINE = 12;
  private static final int CHARACTERS_PER_WEIGHT = 8;
  // Only these come back from a JSON parser with the text that they had.
  private static final Pattern LITERAL =
      Pattern.compile("true|false|-?(0|[1-9]\\d{0,30})(\\.\\d{1,40})?([eE][+-]?\\d{1,2})?");

  private final JsonFactory generators =
      new JsonFactoryBuilder()
          .characterEscapes(new SurrogateEscapes())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();
  private final DefaultPrettyPrinter oneLine =
      printer(Separators.Spacing.AFTER, DefaultPrettyPrinter.NopIndenter.instance);

  private JsonLayout() {}

  /** Text that is JSON already. */
  record Literal(String text) {
    static final Literal NULL = new Literal("null");

    /** Returns a value of a problem file as a number or a truth value if it reads as one. */
    static Object orText(String text) {
      return LITERAL.matcher(text).matches() ? new Literal(text) : text;
    }
  }

  /** Half of a surrogate pair has no UTF-8, but its escape reads back. */
  @SuppressWarnings("serial")
  private static final class SurrogateEscapes extends CharacterEscapes {
    private final int[] ascii = standardAsciiEscapesForJSON();

    @Override
    public int[] getEscapeCodesForAscii() {
      return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int letter) {
      return Character.isSurrogate((char) letter)
          ? new SerializedString("\\u" + Integer.toHexString(letter))
          : null;
    }
  }

  static void write(Object value, Writer out) throws IOException {
    new JsonLayout()
        .write(value, out, printer(Separators.Spacing.NONE, new DefaultIndenter("  ", "\n")));
    out.write('\n');
  }

  private void write(Object value, Writer out, DefaultPrettyPrinter printer) throws IOException {
    try (JsonGenerator json = generators.createGenerator(out).setPrettyPrinter(printer)) {
      value(value, json);
    }
  }

  private void value(Object value, JsonGenerator json) throws IOException {
    boolean nested = value instanceof Map || value instanceof List;
    if (nested && !oneLine.equals(json.getPrettyPrinter()) && weight(value) <= MOST_INLINE) {
      // A generator cannot change its layout within a value, so a second one writes the line.
      StringWriter line = new StringWriter();
      write(value, line, oneLine);
      json.writeRawValue(line.toString());
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        value(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        value(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Double number && Double.isFinite(number)) {
      // The shortest digits that read back, which Double.toString gives only from Java 19 on.
      json.writeNumber(NumberOutput.toString(number, true).replace('E', 'e'));
    } else if (value instanceof String || value instanceof Double) {
      json.writeString(value.toString());
    } else {
      json.writeRawValue(value instanceof Literal literal ? literal.text() : value.toString());
    }
  }

  private static DefaultPrettyPrinter printer(
      Separators.Spacing afterComma, DefaultPrettyPrinter.Indenter indenter) {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEntrySpacing(afterComma)
            .withArrayValueSpacing(afterComma)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return new DefaultPrettyPrinter(separators)
        .withObjectIndenter(indenter)
        .withArrayIndenter(indenter);
  }

  /** Measures a value roughly, and stops counting once it is too long for one line. */
  private static int weight(Object value) {
    Collection<?> parts;
    if (value instanceof Map<?, ?> map) {
      parts = map.values();
    } else if (value instanceof List<?> list
        && !list.isEmpty()
        && !(list.get(0) instanceof Number)) {
      parts = list;
    } else if (value instanceof String text) {
      return 1 + text.length() / CHARACTERS_PER_WEIGHT;
    } else {
      return value instanceof List ? 4 : 2;
    }
    int weight = 1;
    for (Object part : parts) {
      weight += weight(part);
      if (weight > MOST_INLINE) {
        break;
      }
    }
    return weight;
  }
}
