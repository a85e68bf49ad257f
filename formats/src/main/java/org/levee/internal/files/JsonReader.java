package org.levee.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;

/** Builds nodes from JSON tokens, and words the parser's complaints. */
final class JsonReader {
  // These bound the memory that a damaged certificate can take, and no real one comes near them.
  private static final int MOST_VALUES = 200_000;
  private static final int LONGEST_ROW = 10_000;

  private final JsonParser parser;
  private final String file;
  // A problem has limits of its own, and keeps its numbers as they were written.
  private final boolean inProblem;
  private final double[] row = new double[LONGEST_ROW];
  private int values;

  private JsonReader(JsonParser parser, String file, boolean inProblem) {
    this.parser = parser;
    this.file = file;
    this.inProblem = inProblem;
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
  static Node problem(String text, String file) {
    try (JsonParser parser = parsers().createParser(text)) {
      parser.nextToken();
      return new JsonReader(parser, file, true).document();
    } catch (IOException syntax) {
      throw explain(syntax, file, "Check the commas, quotes and brackets.");
    }
  }

  /** Reads the certificate that starts at the parser's current token. */
  static Node certificate(JsonParser parser, String file) throws IOException {
    return new JsonReader(parser, file, false).document();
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

  private Node document() throws IOException {
    Node root = node(0, line());
    if (parser.nextToken() != null) {
      throw new InputException(
          Places.at(file, line()),
          "more text follows the end of the JSON value",
          "Keep one value in a file.");
    }
    return root;
  }

  /** Reads a value. Its mistakes are placed on the line of its key. */
  private Node node(int depth, int keyLine) throws IOException {
    int line = line();
    if (inProblem) {
      Node.requireWithinLimits(depth, ++values, Places.at(file, line));
    } else if (depth > Node.MOST_DEPTH) {
      throw error(keyLine, "it is nested more than " + Node.MOST_DEPTH + " deep");
    } else if (depth == 1 && Cursor.PROBLEM.equals(parser.currentName())) {
      values++;
      return new JsonReader(parser, file, true).node(0, line);
    }
    String text = parser.getText();
    Node node =
        switch (parser.currentToken()) {
          case START_OBJECT -> mapping(depth, line);
          case START_ARRAY -> sequence(depth, line, keyLine);
          case VALUE_STRING -> new Node.Scalar(text, text, line);
          case VALUE_NULL -> new Node.Scalar(text, null, line);
          case VALUE_TRUE, VALUE_FALSE -> new Node.Scalar(text, parser.getBooleanValue(), line);
          default -> new Node.Scalar(text, parser.getNumberValue(), line);
        };
    if (!inProblem && !(node instanceof Node.Row) && ++values > MOST_VALUES) {
      String most = Figures.count(MOST_VALUES) + " values";
      throw error(keyLine, "beside its rows of numbers, a certificate holds at most " + most);
    }
    return node;
  }

  private Node mapping(int depth, int line) throws IOException {
    List<Node.Entry> entries = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      int keyLine = line();
      if (!inProblem && !keys.add(key)) {
        throw error(keyLine, "this field is repeated");
      }
      parser.nextToken();
      entries.add(new Node.Entry(key, keyLine, node(depth + 1, keyLine)));
    }
    return new Node.Mapping(entries, line);
  }

  private Node sequence(int depth, int line, int keyLine) throws IOException {
    int length = 0;
    for (; parser.nextToken().isNumeric() && !inProblem; length++) {
      if (length == LONGEST_ROW) {
        String fault = "a row holds at most " + Figures.count(LONGEST_ROW) + " numbers";
        throw error(keyLine, parser.getParsingContext().getParent(), fault);
      }
      row[length] = parser.getDoubleValue();
    }
    if (!inProblem && parser.hasToken(JsonToken.END_ARRAY)) {
      return new Node.Row(Arrays.copyOf(row, length), line);
    }
    List<Node> items = new ArrayList<>();
    for (int i = 0; i < length; i++, values++) {
      items.add(new Node.Scalar(Double.toString(row[i]), row[i], line()));
    }
    for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
      items.add(node(depth + 1, line()));
    }
    return new Node.Sequence(items, line);
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  /** Returns a mistake in the value that starts or ends at the current token. */
  private InputException error(int line, String fault) {
    JsonStreamContext context = parser.getParsingContext();
    return error(
        line, parser.currentToken().isStructStart() ? context.getParent() : context, fault);
  }

  private InputException error(int line, JsonStreamContext holder, String fault) {
    return new InputException(Places.at(file, line, keys(holder)), fault, Cursor.REMEDY);
  }

  private static String keys(JsonStreamContext context) {
    if (context.inRoot()) {
      return "";
    }
    return context.inArray()
        ? keys(context.getParent()) + "[" + context.getCurrentIndex() + "]"
        : Places.child(keys(context.getParent()), context.getCurrentName());
  }
}
