package org.levee.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.levee.spi.InputException;

/** Builds nodes from JSON tokens, and words the parser's complaints. */
final class JsonSyntax {
  private final JsonParser parser;
  private final String file;
  private int values;

  private JsonSyntax(JsonParser parser, String file) {
    this.parser = parser;
    this.file = file;
  }

  /** Returns a source of parsers that take comments and trailing commas, as editors do. */
  static JsonFactory parsers() {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .streamReadConstraints(
            StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
        .build();
  }

  /** Reads a whole problem file. */
  static Node read(String text, String file) {
    try (JsonParser parser = parsers().createParser(text)) {
      parser.nextToken();
      Node root = problem(parser, file);
      requireEnd(parser, file);
      return root;
    } catch (IOException syntax) {
      throw explain(syntax, file, "Check the commas, quotes and brackets.");
    }
  }

  /** Reads the problem that starts at the parser's current token. */
  static Node problem(JsonParser parser, String file) throws IOException {
    return new JsonSyntax(parser, file).node(0);
  }

  static void requireEnd(JsonParser parser, String file) throws IOException {
    if (parser.nextToken() != null) {
      throw new InputException(
          Places.at(file, line(parser)),
          "more text follows the end of the JSON value",
          "Keep one value in a file.");
    }
  }

  static int line(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  static InputException explain(IOException failure, String file, String remedy) {
    if (!(failure instanceof JsonProcessingException syntax)) {
      return new InputException(file, "it cannot be read: " + failure.getMessage(), remedy);
    }
    JsonLocation location = syntax.getLocation();
    // The rest of a message names the parser's own options.
    String fault =
        syntax.getOriginalMessage()
            .split(" \\((start marker|for \\w+ starting)|: enable |, from `", 2)[0];
    return new InputException(
        location == null ? file : Places.at(file, location.getLineNr()),
        "this is not valid JSON: " + fault,
        remedy);
  }

  private Node node(int depth) throws IOException {
    int line = line(parser);
    Node.requireWithinLimits(depth, ++values, Places.at(file, line));
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(node(depth + 1));
      }
      return new Node.Sequence(items, line);
    }
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      List<Node.Entry> entries = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        int keyLine = line(parser);
        parser.nextToken();
        entries.add(new Node.Entry(key, keyLine, node(depth + 1)));
      }
      return new Node.Mapping(entries, line);
    }
    return new Node.Scalar(parser.getText(), parser.hasToken(JsonToken.VALUE_NULL), line);
  }
}
