package org.levee.internal.binary;

import java.io.IOException;
import java.io.InputStream;

/**
 * Refuses a part of a workbook that no spreadsheet could have written, and for which the library
 * would fill the heap: it believes any column, any number of a shared text, and any length of text.
 */
final class SheetScreen {
  // The last column is XFD.
  private static final int MOST_COLUMN_LETTERS = 3;
  // The limit on the shared texts leaves room for fewer than ten million.
  private static final int MOST_INDEX_DIGITS = 7;
  // A cell holds 32,767 characters, of up to ten bytes each when escaped.
  private static final int LONGEST_TEXT = 1 << 20;
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int ADDRESS_START = ' ' << 24 | 'r' << 16 | '=' << 8 | '"';
  private static final int SHARED_TYPE = '=' << 24 | '"' << 16 | 's' << 8 | '"';

  private int lastFourBytes;
  private boolean inTag;
  private boolean inSharedCell;
  private int letters;
  private int digits;
  private int length;

  private SheetScreen() {}

  static void check(InputStream content) throws IOException {
    SheetScreen screen = new SheetScreen();
    byte[] chunk = new byte[CHUNK_BYTES];
    for (int count = content.read(chunk); count >= 0; count = content.read(chunk)) {
      for (int i = 0; i < count; i++) {
        screen.next(Byte.toUnsignedInt(chunk[i]));
      }
    }
  }

  private void next(int c) throws IOException {
    boolean inAddress = inTag && (letters > 0 || lastFourBytes == ADDRESS_START);
    letters = inAddress && c >= 'A' && c <= 'Z' ? letters + 1 : 0;
    digits = inSharedCell && !inTag && c >= '0' && c <= '9' ? digits + 1 : 0;
    length = c == '<' ? 0 : length + 1;
    inTag = c == '<' || (inTag && c != '>');
    lastFourBytes = lastFourBytes << Byte.SIZE | c;
    inSharedCell = c != '/' && (inSharedCell || (inTag && lastFourBytes == SHARED_TYPE));
    if (letters > MOST_COLUMN_LETTERS) {
      throw new IOException("a cell lies past the last column");
    }
    if (digits > MOST_INDEX_DIGITS) {
      throw new IOException("a cell points past the last shared text");
    }
    if (length > LONGEST_TEXT) {
      throw new IOException("a text is longer than a cell can be");
    }
  }
}
