package io.softindex.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A Markdown page with generated sections, between {@code <!-- name -->} and {@code <!-- /name
 * -->}.
 */
public record Page(Path file) {
  /** Replaces the text of a section, and leaves the rest of the page alone. */
  public void replace(String section, String markdown) throws IOException {
    String page = Files.readString(file);
    String opening = "<!-- " + section + " -->";
    String closing = "<!-- /" + section + " -->";
    int start = page.indexOf(opening);
    int end = page.indexOf(closing, start);
    if (start < 0 || end < 0) {
      throw new IOException(file + " has no section from " + opening + " to " + closing);
    }
    Files.writeString(
        file, page.substring(0, start) + opening + "\n\n" + markdown + "\n" + page.substring(end));
  }

  /** Returns the Markdown that shows an image on this page. */
  public String image(String description, Path image) {
    Path relative =
        file.toAbsolutePath()
            .resolve("..")
            .normalize()
            .relativize(image.toAbsolutePath().normalize());
    return "![" + description + "](" + relative + ")\n";
  }
}
