package org.levee.internal.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.levee.internal.binary.ArrayFiles;
import org.levee.internal.binary.BinaryFormat;
import org.levee.internal.binary.StoredArray;
import org.levee.internal.binary.Table;
import org.levee.internal.binary.Workbook;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/**
 * Opens a log in any format, for the caller to close.
 *
 * @param part the sheet, the variable or the struct that follows # in the log's name
 */
record LogFile(Path path, Optional<String> part) {
  static final char PART_MARK = '#';

  /** Takes a log's name apart. A file that has the mark in its own name comes first. */
  static LogFile at(Path given) {
    String name = given.toString();
    int mark = Files.exists(given) ? -1 : name.lastIndexOf(PART_MARK);
    for (; mark > 0; mark = name.lastIndexOf(PART_MARK, mark - 1)) {
      Path file = given.getFileSystem().getPath(name.substring(0, mark));
      if (Files.isRegularFile(file)) {
        return new LogFile(file, Optional.of(name.substring(mark + 1)));
      }
    }
    return new LogFile(given, Optional.empty());
  }

  /** Opens the table that has a problem's columns. */
  TableFile table(Headings headings) {
    return open(arrays -> new ArrayChoice(arrays).table(headings), sheets -> sheets.with(headings));
  }

  /** Opens one file of the three-file form. */
  TableFile matrix() {
    return open(ArrayInventory::matrix, SheetChoice::only);
  }

  /** Opens the table that is likeliest to be the log, when there is no problem to tell. */
  TableFile largestTable() {
    return open(ArrayInventory::largest, SheetChoice::largest);
  }

  /** Returns the remedy for a file in which several parts could be meant. */
  String choose(String example) {
    return "Name one after the file, as in \"%s%c%s\"."
        .formatted(path.getFileName(), PART_MARK, example);
  }

  InputException error(String fault, String remedy) {
    return new InputException(path.toString(), fault, remedy);
  }

  private TableFile open(
      Function<ArrayInventory, Table> ofArrays, Function<SheetChoice, Table> ofSheets) {
    Optional<BinaryFormat> format = BinaryFormat.of(path);
    if (format.isEmpty()) {
      if (part.isPresent()) {
        throw error(
            "a text file has no part " + Spelling.quote(part.get()),
            "Remove " + PART_MARK + " and what follows it.");
      }
      return new DelimitedFile(path);
    }
    if (format.get() != BinaryFormat.XLSX) {
      return new BinaryTable(path, ofArrays.apply(arrays(format.get())), () -> {});
    }
    Workbook workbook = new Workbook(path);
    try {
      List<Table> sheets = workbook.sheets();
      List<Table> named =
          sheets.stream().filter(sheet -> part.map(sheet.name()::equals).orElse(true)).toList();
      requirePart(named, "sheet", sheets.stream().map(Table::name).toList());
      return new BinaryTable(path, ofSheets.apply(new SheetChoice(this, named)), workbook::close);
    } catch (RuntimeException failure) {
      workbook.close();
      throw failure;
    }
  }

  private ArrayInventory arrays(BinaryFormat format) {
    List<StoredArray> arrays = ArrayFiles.read(path, format);
    List<StoredArray> named =
        arrays.stream()
            .filter(array -> part.isEmpty() || (array.name() + ".").startsWith(part.get() + "."))
            .toList();
    requirePart(named, "variable", arrays.stream().map(StoredArray::name).toList());
    return ArrayInventory.of(this, named);
  }

  private void requirePart(List<?> found, String kind, List<String> known) {
    if (known.isEmpty()) {
      throw error("the file has no " + kind, "Save the log in it.");
    }
    if (found.isEmpty()) {
      throw error(
          "there is no " + kind + " " + Spelling.quote(part.orElse("")),
          known.equals(List.of(""))
              ? "Remove " + PART_MARK + " and what follows it."
              : "The file has " + listed(known) + ".");
    }
  }

  /** Quotes names, as many as an error can bear. */
  static String listed(List<String> names) {
    int most = 30;
    return String.join(", ", names.stream().limit(most).map(Spelling::quote).toList())
        + (names.size() > most ? " and more" : "");
  }
}
