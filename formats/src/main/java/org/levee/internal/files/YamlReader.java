package org.levee.internal.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds nodes from YAML events. No type is guessed, so every scalar stays as it was written. */
final class YamlReader {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final Pattern PLAIN_TAG =
      Pattern.compile("tag:yaml\\.org,2002:(str|int|float|bool|null|seq|map)");
  // Text pasted from a page has no-break spaces, which YAML would take for part of a key.
  private static final Pattern SPACING = Pattern.compile("(?m)(?<=^|[:,-])[ \\u00a0]++");

  private final String file;
  private final Parser parser;
  private final Map<String, Node> anchors = new HashMap<>();
  private int values;

  private YamlReader(String text, String file) {
    this.file = file;
    parser = new ParserImpl(new StreamReader(text), new LoaderOptions());
  }

  static Node read(String text, String file) {
    return parse(
        text.indexOf('\u00a0') < 0
            ? text
            : SPACING.matcher(text).replaceAll(run -> " ".repeat(run.group().length())),
        file);
  }

  private static Node parse(String text, String file) {
    try {
      return new YamlReader(text, file).document();
    } catch (MarkedYAMLException syntax) {
      String spaced = withoutTabsBetweenTokens(text);
      if (!spaced.stripTrailing().equals(text.stripTrailing())) {
        return parse(spaced, file);
      }
      throw explain(syntax, text, file);
    } catch (ReaderException control) {
      int index = Math.max(0, text.indexOf(control.getCodePoint()));
      throw new InputException(
          Places.at(file, (int) text.substring(0, index + 1).lines().count()),
          String.format(Locale.ROOT, "the character U+%04X is not text", control.getCodePoint()),
          "Remove it, and save the file as plain text in UTF-8.");
    } catch (YAMLException | IllegalArgumentException | IndexOutOfBoundsException broken) {
      // The scanner lets the last two escape for an escape sequence beyond Unicode.
      throw new InputException(
          file, "this is not valid YAML: " + broken.getMessage(), "Correct the file.");
    }
  }

  private Node document() {
    Optional<Node> found = Optional.empty();
    parser.getEvent();
    while (!parser.checkEvent(Event.ID.StreamEnd)) {
      int line = line(parser.getEvent());
      Node node = node(0, false);
      parser.getEvent();
      if (node instanceof Node.Scalar scalar && scalar.isNull()) {
        continue;
      }
      if (found.isPresent()) {
        throw new InputException(
            Places.at(file, line),
            "a second document starts here",
            "Keep one problem in a file: remove this '---', or split the file.");
      }
      found = Optional.of(node);
    }
    return found.orElseThrow(
        () ->
            new InputException(
                file, "the file holds no problem", "'levee init' prints one to start from."));
  }

  private Node node(int depth, boolean inBrackets) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    Node.requireWithinLimits(depth, ++values, Places.at(file, line(event)));
    if (event instanceof AliasEvent) {
      Node target = anchors.get(event.getAnchor());
      if (target == null) {
        throw error(
            event,
            "the alias " + Spelling.quote("*" + event.getAnchor()) + " has no anchor before it",
            "Mark a complete value with '&name' first, or put this text in quotes.");
      }
      return target;
    }
    Node node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, inBrackets)
            : collection((CollectionStartEvent) event, depth + 1);
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), node);
    }
    return node;
  }

  private Node scalar(ScalarEvent event, boolean inBrackets) {
    requirePlainTag(event, event.getTag());
    String text = event.getValue();
    if (inBrackets
        && event.isPlain()
        && text.lastIndexOf('(') > text.lastIndexOf(')')
        && !parser.checkEvent(Event.ID.MappingEnd)
        && !parser.checkEvent(Event.ID.SequenceEnd)) {
      throw error(
          event,
          "the value " + Spelling.quote(text) + " ends at a comma, with a bracket still open",
          "Inside { } and [ ], put a formula that holds a comma in quotes.");
    }
    return new Node.Scalar(
        text, event.isPlain() && NULLS.contains(text) ? null : text, line(event));
  }

  private Node collection(CollectionStartEvent start, int depth) {
    requirePlainTag(start, start.getTag());
    if (start.is(Event.ID.SequenceStart)) {
      List<Node> items = new ArrayList<>();
      while (!parser.checkEvent(Event.ID.SequenceEnd)) {
        items.add(node(depth, start.isFlow()));
      }
      parser.getEvent();
      return new Node.Sequence(items, line(start));
    }
    List<Node.Entry> entries = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Event event = parser.peekEvent();
      if (!(node(depth, false) instanceof Node.Scalar key)) {
        throw error(event, "a list or a mapping stands as a key", "Write 'name: value'.");
      }
      entries.add(new Node.Entry(key.text(), line(event), node(depth, start.isFlow())));
    }
    parser.getEvent();
    return new Node.Mapping(merged(entries), line(start));
  }

  /** Replaces {@code <<: *other} by those entries of the other mapping that this one lacks. */
  private List<Node.Entry> merged(List<Node.Entry> written) {
    Set<String> taken = new HashSet<>(written.stream().map(Node.Entry::key).toList());
    List<Node.Entry> entries = new ArrayList<>();
    for (Node.Entry entry : written) {
      if (!entry.key().equals("<<")) {
        entries.add(entry);
        continue;
      }
      String place = Places.at(file, entry.line());
      for (Node source :
          entry.value() instanceof Node.Sequence list ? list.items() : List.of(entry.value())) {
        if (!(source instanceof Node.Mapping mapping)) {
          throw new InputException(place, "'<<' merges only mappings", "Write '<<: *name'.");
        }
        values += mapping.entries().size();
        Node.requireWithinLimits(0, values, place);
        for (Node.Entry inherited : mapping.entries()) {
          if (taken.add(inherited.key())) {
            entries.add(inherited);
          }
        }
      }
    }
    return entries;
  }

  private void requirePlainTag(Event event, @Nullable String tag) {
    if (tag != null && !PLAIN_TAG.matcher(tag).matches()) {
      throw error(
          event,
          "the tag " + Spelling.quote(tag) + " has no meaning here",
          "Write plain numbers, text, lists and mappings. Quote text that starts with '!'.");
    }
  }

  private InputException error(Event event, String fault, String remedy) {
    return new InputException(Places.at(file, line(event)), fault, remedy);
  }

  private static int line(Event event) {
    return event.getStartMark().getLine() + 1;
  }

  /** YAML allows a tab wherever it does not indent, but the scanner does not. */
  private static String withoutTabsBetweenTokens(String text) {
    if (text.indexOf('\t') < 0) {
      return text;
    }
    StringBuilder spaced = new StringBuilder();
    for (String line : text.lines().toList()) {
      String content = line.stripLeading();
      int indent =
          content.isEmpty() || content.startsWith("#") ? 0 : line.length() - content.length();
      spaced.append(line, 0, indent).append(line.substring(indent).replace('\t', ' ')).append('\n');
    }
    return spaced.toString();
  }

  private static InputException explain(MarkedYAMLException syntax, String text, String file) {
    Mark mark = syntax.getProblemMark();
    String line = text.lines().skip(mark.getLine()).findFirst().orElse("");
    String place = Places.at(file, mark.getLine() + 1);
    if (line.matches("(?s) *+\\t.*")) {
      return new InputException(
          place, "this line is indented with a tab", "YAML needs spaces: replace each tab by two.");
    }
    Mark start = syntax.getContextMark();
    String context =
        start == null || start.getLine() == mark.getLine()
            ? ""
            : " (" + syntax.getContext() + " from line " + (start.getLine() + 1) + ")";
    return new InputException(
        place,
        "this is not valid YAML: "
            + syntax.getProblem()
            + (line.isBlank() ? "" : " in " + Spelling.quote(line.strip()))
            + context,
        "Check the indentation, the brackets, and the space after each ':'. "
            + "Put a value in quotes if it holds ': ' or starts with a sign such as * or >.");
  }
}
