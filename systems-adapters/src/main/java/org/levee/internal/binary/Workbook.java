package org.levee.internal.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.levee.internal.text.Figures;
import org.levee.internal.textfile.TextFiles;
import org.levee.spi.InputException;

/** An .xlsx file. Its sheets are streamed, and no XML entity or link is ever resolved. */
public final class Workbook implements AutoCloseable {
  // The library keeps the shared texts and the styles on the heap, at several times this size.
  private static final long MOST_SHARED_BYTES = 100_000_000;
  private static final Pattern SHARED_PART = Pattern.compile("(?i).*(sharedStrings|styles)\\.xml");
  // A list of sheets and names that is longer is no log's.
  private static final int LONGEST_INDEX = 1 << 22;
  private static final Pattern UNCALCULATED = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");
  // The library takes only "true" for this flag, where Excel writes "1".
  private static final Pattern FROM_1904 = Pattern.compile("date1904=[\"'](1|true)");

  private final Path file;
  private final ReadableWorkbook workbook;
  private final SheetCells cells;

  /** Opens a workbook, for the caller to close. */
  public Workbook(Path file) {
    this.file = file;
    StringBuilder index = new StringBuilder();
    boolean styled;
    try (ZipArchive archive = new ZipArchive(file)) {
      requireLimits(archive.entries());
      styled = archive.names().stream().anyMatch(name -> name.endsWith("styles.xml"));
      // The library tests neither sizes nor checksums.
      for (ZipEntry entry : archive.entries()) {
        String name = entry.getName().toLowerCase(Locale.ROOT);
        if (name.endsWith("workbook.xml")) {
          archive.read(
              entry, part -> index.append(new String(part.readNBytes(LONGEST_INDEX), ISO_8859_1)));
        } else if (name.endsWith(".xml") || name.endsWith(".rels")) {
          archive.read(entry, name.startsWith("xl/") ? SheetScreen::check : part -> {});
        }
      }
    }
    cells = new SheetCells(FROM_1904.matcher(index).find(), UNCALCULATED.matcher(index).find());
    try {
      workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
    } catch (IOException | RuntimeException failure) {
      throw Limits.damaged(file.toString(), "its list of sheets or its styles cannot be read");
    }
    if (workbook.getSheets().anyMatch(sheet -> sheet.getId() == null)) {
      close();
      throw new InputException(
          file.toString(),
          "this workbook is saved as Strict Open XML, which Levee does not read",
          "Save it as an ordinary Excel workbook, or as CSV.");
    }
  }

  /** Returns the sheets in their order, hidden ones too. */
  public List<Table> sheets() {
    return workbook.getSheets().<Table>map(sheet -> new SheetTable(file, sheet, cells)).toList();
  }

  @Override
  public void close() {
    try {
      workbook.close();
    } catch (IOException failure) {
      throw TextFiles.unreadable(file, failure);
    }
  }

  private void requireLimits(List<? extends ZipEntry> entries) {
    Limits limits = new Limits(file);
    for (ZipEntry entry : entries) {
      limits.addUnpackedBytes(entry.getSize());
      if (entry.getSize() > MOST_SHARED_BYTES && SHARED_PART.matcher(entry.getName()).matches()) {
        throw new InputException(
            file.toString(),
            "its texts or styles unpack to more than the limit of %s bytes"
                .formatted(Figures.count(MOST_SHARED_BYTES)),
            Limits.REMEDY);
      }
    }
  }
}
